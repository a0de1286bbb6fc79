package org.rayvex.search.branch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rayvex.lp.Basis;
import org.rayvex.model.Formulas;
import org.rayvex.relax.cuts.Effort;
import org.rayvex.relax.link.Box;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.Branch;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.node.SearchObserver;
import org.rayvex.search.node.SearchState;
import org.rayvex.search.node.States;

class BranchingTest {
    private SearchState state;
    private Bounder bounder;
    private Candidates candidates;
    private double bound;

    private void solveRoot(String objective, String ranges, String rows) {
        state = States.of(Formulas.minimize(objective, ranges, rows));
        bounder = new Bounder(state);
        candidates = new Candidates(state.formulation, bounder.loop, state.root);
        bound = bounder.bound(state.root, Basis.near(new double[state.root.size()]), Effort.ROOT);
    }

    @Test
    void onlyFractionalIntegersAreCandidates() {
        solveRoot("-3*a - 2*b - 2*c", "0..1! 0..1! 0..0.5", "2*a + 2*b + c <= 3.5");
        assertThat(candidates.fractional()).singleElement().satisfies(branch -> {
            assertThat(List.of(branch.column(), branch.downUpper(), branch.upLower()))
                    .isEqualTo(List.of(1, 0.0, 1.0));
        });
    }

    @Test
    void onlyTheArgumentsOfViolatedTermsAreSplit() {
        solveRoot("-a*b - c*d", "0..1 0..1 0..1 0..1", "a^2 + b <= 1");
        assertThat(candidates.spatial(state.root, 1))
                .allMatch(branch -> branch.divides(state.root))
                .extracting(Branch::column)
                .containsExactly(0, 1);
    }

    @Test
    void trialsFindTheBranchThatRaisesBothChildren() {
        // Two triangles of conflicts. Each LP optimum is 1.5 times the weight, and each child's is 1 times.
        solveRoot(
                "-a - b - c - 10*d - 10*e - 10*f",
                "0..1! 0..1! 0..1! 0..1! 0..1! 0..1!",
                "a + b <= 1; b + c <= 1; a + c <= 1; d + e <= 1; e + f <= 1; d + f <= 1");
        BranchingRule.Choice choice = new ReliabilityBranching(new NodeTools(state, bounder))
                .choose(
                        candidates.fractional(),
                        state.root.save(),
                        bounder.loop.lp().basis(1),
                        bound,
                        Long.MAX_VALUE);
        assertThat(choice.branch().column()).isGreaterThanOrEqualTo(3);
        assertThat(List.of(choice.downBound(), choice.upBound())).containsOnly(-11.0);
    }

    @Test
    void pseudoCostsPreferWhatHasGainedBefore() {
        solveRoot("a + b", "0..1! 0..1!", "");
        List<Branch> branches = List.of(Branch.atFraction(0, 0.5), Branch.atFraction(1, 0.5));
        for (boolean up : new boolean[] {false, true}) {
            state.pseudoCosts.learn(branches.get(0), up, 1);
            state.pseudoCosts.learn(branches.get(1), up, 3);
        }
        BranchingRule rule = new PseudoCostBranching(new NodeTools(state, bounder));
        assertThat(rule.choose(branches, state.root.save(), bounder.loop.lp().basis(1), bound, 0)
                        .branch())
                .isEqualTo(branches.get(1));
    }

    @Test
    void theObserverHearsWhatStrongBranchingDeduces() {
        solveRoot("-a - b - c", "0..1! 0..1! 0..1!", "a + b <= 1; b + c <= 1; a + c <= 1");
        List<Integer> fixedToZero = new ArrayList<>();
        state.observeWith(new SearchObserver() {
            @Override
            public void tightening(Box box, int column, double lower, double upper) {
                if (box.lower(0) == 1 && upper == 0) {
                    fixedToZero.add(column);
                }
            }
        });
        new ReliabilityBranching(new NodeTools(state, bounder))
                .choose(
                        candidates.fractional(),
                        state.root.save(),
                        bounder.loop.lp().basis(1),
                        bound,
                        Long.MAX_VALUE);
        assertThat(fixedToZero).contains(1, 2);
    }
}
