package org.rayvex.lp.engine;

/** Takes rows with their multipliers, each under a small number by which it can be changed later. */
public interface Slots<R> {
    void put(int slot, R row, double multiplier);

    void clear(int slot);
}
