package org.rayvex.lp.sparse;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Rows, each with the variable that it had in a {@link RowStore}. Where it still has, loading it takes one comparison and no
 * look at the row, which is far away in memory.
 */
final class StoredRows<R> extends AbstractList<R> implements RandomAccess {
    final int[] variables;
    final @Nullable Object[] rows;

    StoredRows(int[] variables, @Nullable Object[] rows) {
        this.variables = variables;
        this.rows = rows;
    }

    @Override
    @SuppressWarnings("unchecked") // Its store holds nothing else.
    public R get(int position) {
        return (R) Objects.requireNonNull(rows[position]);
    }

    @Override
    public int size() {
        return rows.length;
    }
}
