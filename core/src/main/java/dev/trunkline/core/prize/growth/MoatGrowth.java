package dev.trunkline.core.prize.growth;

import dev.trunkline.core.prize.tree.PrizeGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The growth phase of Goemans and Williamson, straight from the edge list.
 *
 * <p>Each edge has at most one event: the time at which it would be tight if its two clusters went on as they are. A
 * cluster that stops can only make that later, which the event finds out. A cluster that starts again can make it
 * earlier, so the edge is also parked with each stopped cluster, and looked at when that one merges. An edge that the prizes left
 * in its two clusters cannot fill is parked with both, and needs no event. An edge that has
 * been woken often sleeps until half its slack can be gone, so it is looked at only a logarithmic number of times.
 */
final class MoatGrowth {
    static final int NO_ROOT = -1;

    /** The paper's tolerance, relative to the time and the cost: a few units in their last place. */
    private static final double TOLERANCE = 0x1p-49;

    private static final int WAKES_BEFORE_DORMANT = 6;
    private static final int ROUNDS_BETWEEN_CHECKS = 16;

    private final PrizeGraph graph;
    private final Moats moats;
    private final ActiveClusters active;
    private final CostBands bands;
    private final WatchedEdges edges;
    private final EdgeEvents events;
    private final CacheWarmer warmer;
    private final boolean warming;
    private final int[] forest;
    private final IntArrayList woken = new IntArrayList();
    private @Nullable DormantEdges dormant;
    private int rootCluster;
    private int forestSize;
    private double lastMergeTime;
    private boolean finished;
    private long looks;

    /** With a root, its cluster never grows and the growth ends when all have stopped; else when one is left. */
    MoatGrowth(PrizeGraph graph, int root) {
        this(graph, root, graph.nodeCount() > CacheWarmer.NODES_THAT_FIT);
    }

    /** Warming reads ahead, and sifts each batch of events, which pays only on a graph too large for the cache. */
    MoatGrowth(PrizeGraph graph, int root, boolean warming) {
        this.graph = graph;
        moats = new Moats(graph.prize());
        active = new ActiveClusters(moats);
        bands = new CostBands(graph.cost(), graph.nodeCount());
        edges = new WatchedEdges(bands.isSingle() ? graph.edgeCount() : 3 * graph.nodeCount());
        events = new EdgeEvents(edges, graph.edgeCount(), bands.typicalCost());
        warmer = new CacheWarmer(moats, edges);
        this.warming = warming;
        forest = new int[graph.nodeCount()];
        rootCluster = root;
        if (root != NO_ROOT) {
            moats.stop(root, 0);
        }
    }

    /** Grows to the end, and returns the edges that went tight. */
    int[] grow(double splittingRatio) {
        return Objects.requireNonNull(growUnless(splittingRatio, () -> false));
    }

    /** The same, or null if it is abandoned on the way. */
    int @Nullable [] growUnless(double splittingRatio, BooleanSupplier abandoned) {
        double smallerPart = Math.min(1 / splittingRatio, 1 - 1 / splittingRatio);
        for (int round = 0; !finished; round++) {
            if (round % ROUNDS_BETWEEN_CHECKS == 0 && abandoned.getAsBoolean()) {
                return null;
            }
            // No edge is due before its smaller part could be used up.
            double horizon =
                    bands.nextFloor() == Double.POSITIVE_INFINITY ? bands.nextFloor() : smallerPart * bands.nextFloor();
            int count = events.openNextBucket(horizon);
            if (count > 0 || events.hasOpen()) {
                growThroughBucket(count);
            } else if (horizon == Double.POSITIVE_INFINITY) {
                finished = true;
            } else {
                watchNextBand(smallerPart);
            }
        }
        int[] tight = new int[forestSize];
        Arrays.setAll(tight, i -> edges.original(forest[i]));
        return tight;
    }

    Moats moats() {
        return moats;
    }

    /** A time up to which the moats are sure to be a feasible dual solution. */
    double endTime() {
        return lastMergeTime;
    }

    /** How often an edge was looked at. */
    long looks() {
        return looks;
    }

    private void watchNextBand(double smallerPart) {
        int[] block = new int[CacheWarmer.BLOCK];
        for (int count = bands.take(block); count > 0; count = bands.take(block)) {
            if (warming) {
                warmer.warmNodes(graph.from(), graph.to(), block, count);
            }
            for (int i = 0; i < count; i++) {
                watch(block[i], smallerPart);
            }
        }
    }

    private void watch(int original, double smallerPart) {
        int from = graph.from()[original];
        int to = graph.to()[original];
        if (moats.find(from) != moats.find(to)) {
            int edge = edges.add(original, from, to, graph.cost()[original] + 0.0);
            lookEarly(edge);
            if (smallerPart < 0.5) {
                events.scheduleBy(edge, Math.max(events.now(), smallerPart * edges.cost(edge)));
            }
        }
    }

    private void growThroughBucket(int count) {
        int[] batch = events.batch();
        if (warming && count <= CacheWarmer.LARGEST_BATCH) {
            for (int first = 0; first < count; first += CacheWarmer.BLOCK) {
                admitCrossing(batch, first, Math.min(count, first + CacheWarmer.BLOCK));
            }
        } else {
            for (int i = 0; i < count; i++) {
                events.admit(batch[i]);
            }
        }
        for (int edge = events.next(); edge >= 0 && !finished; edge = events.next()) {
            handle(edge);
        }
        finished = finished || isOver();
    }

    private void admitCrossing(int[] batch, int first, int end) {
        warmer.warmEdges(batch, first, end);
        int admitted = first;
        for (int i = first; i < end; i++) {
            int edge = batch[i];
            if (moats.find(edges.from(edge)) != moats.find(edges.to(edge)) && events.admit(edge)) {
                batch[admitted++] = edge;
            }
        }
        warmer.warmParked(batch, first, admitted);
    }

    private boolean isOver() {
        return rootCluster == NO_ROOT && !active.twoLastUntil(events.now());
    }

    private void handle(int edge) {
        if (look(edge)) {
            finished = isOver();
            if (!finished) {
                merge(edge);
            }
        }
    }

    /** Returns true if the edge is tight between two clusters; otherwise arranges when to look at it next. */
    private boolean look(int edge) {
        looks++;
        double now = events.now();
        int first = moats.find(edges.from(edge));
        double slack = edges.cost(edge) - moats.lastWidth(first, now);
        int second = moats.find(edges.to(edge));
        if (first == second) {
            return false;
        }
        slack -= moats.lastWidth(second, now);
        // Were it to underflow, half the least slack would be no time at all, and the edge due for ever.
        double tolerance = TOLERANCE * (now + edges.cost(edge)) + Double.MIN_NORMAL;
        if (slack <= tolerance) {
            return true;
        }
        double firstLife = moats.expiry(first) - now;
        double secondLife = moats.expiry(second) - now;
        firstLife = firstLife > 0 ? firstLife : 0;
        secondLife = secondLife > 0 ? secondLife : 0;
        boolean restless = edges.wakes(edge) >= WAKES_BEFORE_DORMANT;
        if (restless && firstLife < slack / 2 && secondLife < slack / 2) {
            putToSleep(edge, first, second, slack / 2);
            return false;
        }
        // However little is left between two stopped clusters, an event would only find the same and set another.
        double life = firstLife + secondLife;
        boolean outOfReach = !restless && (life == 0 || life < slack - 2 * tolerance);
        if (!outOfReach) {
            events.scheduleBy(edge, now + (firstLife > 0 && secondLife > 0 ? slack / 2 : slack));
        }
        if (outOfReach || firstLife == 0) {
            park(2 * edge, first);
        }
        if (outOfReach || secondLife == 0) {
            park(2 * edge + 1, second);
        }
        return false;
    }

    private void putToSleep(int edge, int first, int second, double growth) {
        if (dormant == null) {
            dormant = new DormantEdges(moats);
        }
        dormant.add(edge, first, growth, events.now());
        dormant.add(edge, second, growth, events.now());
    }

    private void merge(int edge) {
        double now = events.now();
        int first = moats.find(edges.from(edge));
        int second = moats.find(edges.to(edge));
        int cluster = moats.merge(first, second, now);
        forest[forestSize++] = edge;
        lastMergeTime = now;
        if (first == rootCluster || second == rootCluster) {
            rootCluster = cluster;
            moats.stop(cluster, now);
            return;
        }
        int firstParked = takeParked(first);
        int secondParked = takeParked(second);
        if (dormant != null) {
            wakeDormant(dormant, cluster, first ^ second ^ cluster);
        }
        wakeParked(firstParked);
        wakeParked(secondParked);
    }

    private void wakeDormant(DormantEdges sleeping, int cluster, int absorbed) {
        sleeping.merged(cluster, absorbed, events.now(), woken);
        while (!woken.isEmpty()) {
            wake(woken.popInt());
        }
    }

    private void wakeParked(int firstEnd) {
        for (int end = firstEnd; end >= 0; ) {
            int edge = end >> 1;
            end = edges.release(end);
            wake(edge);
        }
    }

    private void wake(int edge) {
        edges.countWake(edge);
        lookEarly(edge);
    }

    private void lookEarly(int edge) {
        if (look(edge)) {
            events.scheduleBy(edge, events.now());
        }
    }

    private void park(int end, int cluster) {
        if (cluster != rootCluster) {
            moats.setFirstParked(cluster, edges.park(end, moats.firstParked(cluster)));
        }
    }

    private int takeParked(int cluster) {
        int firstEnd = moats.firstParked(cluster);
        moats.setFirstParked(cluster, WatchedEdges.NO_END);
        return firstEnd;
    }
}
