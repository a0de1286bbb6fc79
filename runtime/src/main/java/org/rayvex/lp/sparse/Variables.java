package org.rayvex.lp.sparse;

import java.util.Arrays;
import org.rayvex.change.Journal;
import org.rayvex.lp.sparse.lu.PackedVector;

/**
 * The simplex's variables, in scaled units: first the LP's columns, then one for each row's activity. A row is binding when
 * its variable is nonbasic. The fields are open, since the inner loops read them; growth replaces the arrays.
 */
final class Variables {
    /** A column that is left out, or a row that is not enforced. */
    static final byte ABSENT = 0;

    static final byte BASIC = 1;
    static final byte AT_LOWER = 2;
    static final byte AT_UPPER = 3;
    /** Nonbasic, with equal bounds. */
    static final byte FIXED = 4;
    /** Nonbasic, and at neither bound. */
    static final byte BETWEEN = 5;

    /** A variable may be this far outside its bounds. */
    static final double PRIMAL_TOLERANCE = 1e-9;
    /** Below this, no infeasibility counts, however much the box has shrunk. */
    static final double FINEST_TOLERANCE = 1e-11;
    /** A reduced cost may have the wrong sign by this much. */
    static final double DUAL_TOLERANCE = 5e-10;
    /** A variable is not sent to a bound that is further away, since large values cost accuracy. */
    static final double LONGEST_JUMP = 1e3;

    /** Notes the variables whose state, bounds, value or reduced cost change. */
    final Journal journal;

    final int firstRow;
    int count;
    byte[] state;
    double[] lower;
    double[] upper;
    double[] value;
    /** The reduced cost of a nonbasic variable. */
    double[] dual;

    Variables(int columns) {
        journal = new Journal(columns);
        firstRow = columns;
        count = columns;
        state = new byte[columns];
        lower = new double[columns];
        upper = new double[columns];
        value = new double[columns];
        dual = new double[columns];
    }

    /** Returns a new variable, which is absent. */
    int add() {
        if (count == state.length) {
            int capacity = count + count / 2 + 16;
            lower = Arrays.copyOf(lower, capacity);
            upper = Arrays.copyOf(upper, capacity);
            value = Arrays.copyOf(value, capacity);
            dual = Arrays.copyOf(dual, capacity);
            state = Arrays.copyOf(state, capacity);
        }
        journal.growTo(count + 1);
        return count++;
    }

    boolean isNonbasic(int variable) {
        return state[variable] > BASIC;
    }

    /** How far the value is outside the bounds; negative inside. */
    double infeasibility(int variable) {
        double below = lower[variable] - value[variable];
        double above = value[variable] - upper[variable];
        return below > above ? below : above;
    }

    boolean hasSlack(int variable, double slack) {
        return infeasibility(variable) < -slack;
    }

    void note(PackedVector changed) {
        journal.note(changed.index, changed.count);
    }

    double range(int variable) {
        return upper[variable] - lower[variable];
    }

    /** Whether moving this nonbasic variable would lower the objective. */
    boolean wantsToMove(int variable) {
        byte place = state[variable];
        return dual[variable] < -DUAL_TOLERANCE
                ? place == AT_LOWER || place == BETWEEN
                : dual[variable] > DUAL_TOLERANCE && (place == AT_UPPER || place == BETWEEN);
    }

    /** Makes the variable nonbasic at one of its bounds. */
    void putAt(int variable, boolean atUpper) {
        value[variable] = atUpper ? upper[variable] : lower[variable];
        state[variable] = lower[variable] >= upper[variable] ? FIXED : atUpper ? AT_UPPER : AT_LOWER;
    }

    /** Makes the variable nonbasic at the bound nearest the value, or at the value if both are far. */
    void putNear(int variable, double near) {
        double toLower = near - lower[variable];
        double toUpper = upper[variable] - near;
        if (toLower <= LONGEST_JUMP || toUpper <= LONGEST_JUMP) {
            putAt(variable, toUpper < toLower);
        } else {
            value[variable] = Double.isFinite(near) ? near : 0;
            state[variable] = BETWEEN;
        }
    }

    /** A number from 1 to 2 that differs from variable to variable, and is the same in every run. */
    static double jitter(int variable) {
        return 1 + ((variable * 0x9E3779B9) >>> 8) * 0x1p-24;
    }
}
