package org.rayvex.search.branch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rayvex.change.Watch;
import org.rayvex.part.Pace;
import org.rayvex.relax.cuts.CuttingLoop;
import org.rayvex.relax.link.Link;

/**
 * Which links to look at for a branch. In a large model whose nodes change little, a look at all is spaced out. In between come
 * those that were most to blame at the last one, and those whose columns have moved since.
 */
final class Focus {
    private static final long WORK_PER_COLUMN = 100;
    private static final int MOST_BLAMED = 100;
    /** A focus on more than one link in this many saves too little. */
    private static final int FEW = 10;

    private final CuttingLoop loop;
    private final int columns;
    private final Pace pace = new Pace(0.3, WORK_PER_COLUMN);
    private final int[] all;
    private final Watch watch;
    private boolean isReady;

    Focus(CuttingLoop loop, int columns) {
        this.loop = loop;
        this.columns = columns;
        all = IntStream.range(0, loop.leadingLinks().size()).toArray();
        watch = new Watch(loop.leadingLinks().stream().map(Link::columns).toList(), columns);
    }

    /** The positions of all leading links. */
    int[] all() {
        return all;
    }

    /** The positions of a few, ascending; or of none, if it is time to look at all. */
    int[] few() {
        if (!isReady || pace.isDue(columns, loop.work())) {
            return new int[0];
        }
        watch.catchUp(loop.moves());
        int[] few = IntStream.iterate(watch.next(0), link -> link != Watch.NONE, link -> watch.next(link + 1))
                .limit(MOST_BLAMED + all.length / FEW + 1)
                .toArray();
        return few.length <= MOST_BLAMED + all.length / FEW ? few : new int[0];
    }

    /** Call after a look at all, with the blame that each link has earned itself. */
    void restart(double[] blame) {
        pace.spend(columns);
        // Where the next look at all is affordable already, there is no need for a choice.
        isReady = !pace.isDue(columns, loop.work());
        if (isReady) {
            double[] sorted =
                    Arrays.stream(blame).filter(own -> own > 0).sorted().toArray();
            double least = sorted.length > MOST_BLAMED ? sorted[sorted.length - MOST_BLAMED] : Double.MIN_VALUE;
            watch.restart(
                    loop.moves(),
                    Arrays.stream(all).filter(link -> blame[link] >= least).limit(MOST_BLAMED));
        }
    }
}
