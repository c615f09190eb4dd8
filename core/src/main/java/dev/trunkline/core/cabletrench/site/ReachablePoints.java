package dev.trunkline.core.cabletrench.site;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the points that can be reached in steps of at most a cut-off. A box that is wholly reached is not opened again. */
final class ReachablePoints {
    private final KdTree boxes;
    private final double cutoff;
    private final boolean[] flooded;
    private final BitSet reached = new BitSet();
    private final IntArrayList waiting = new IntArrayList();

    ReachablePoints(KdTree boxes, double cutoff) {
        this.boxes = boxes;
        this.cutoff = cutoff;
        this.flooded = new boolean[boxes.boxCount()];
    }

    BitSet from(int[] sources) {
        IntStream.of(sources).forEach(this::reach);
        while (!waiting.isEmpty()) {
            spread(waiting.popInt(), KdTree.TOP);
        }
        return reached;
    }

    private void reach(int point) {
        reached.set(point);
        waiting.add(point);
    }

    private void spread(int point, int box) {
        if (flooded[box] || boxes.distance(point, box) > cutoff) {
            return;
        }
        if (!boxes.isLeaf(box)) {
            spread(point, 2 * box);
            spread(point, 2 * box + 1);
            flooded[box] = flooded[2 * box] && flooded[2 * box + 1];
            return;
        }
        flooded[box] = true;
        for (int other = boxes.first(box); other < boxes.end(box); other++) {
            if (!reached.get(other) && boxes.positions().distance(point, other) <= cutoff) {
                reach(other);
            }
            flooded[box] &= reached.get(other);
        }
    }
}
