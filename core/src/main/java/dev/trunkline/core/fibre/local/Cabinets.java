package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.graph.Marks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** The cabinets, by numbers from 1 that last while they move. Their cost and their feeder follow when a move is settled. */
final class Cabinets {
    private static final int FREE = 0;

    private final FibreGraph graph;
    private final Cables cables;
    private final Tally tally;
    private final Standing standing;
    private final Trail.Ints site;
    private final Trail.Ints load;
    private final Trail.Ints at;

    /** A list of the numbers that are free, from the entry {@link #FREE}. */
    private final Trail.Ints nextFree;

    /** For each cabinet that the move has touched: its number, and its site and load before. */
    private final IntArrayList touched = new IntArrayList();

    private final Marks isTouched;

    Cabinets(FibreGraph graph, Cables cables, Standing standing, Trail trail, Tally tally) {
        this.standing = standing;
        this.graph = graph;
        this.cables = cables;
        this.tally = tally;
        // A move may open cabinets before it closes others.
        int numbers = 2 * graph.premises.length + 3;
        site = trail.column(numbers, NONE);
        load = trail.column(numbers, 0);
        at = trail.column(graph.nodeCount(), NONE);
        nextFree = trail.column(IntStream.rangeClosed(1, numbers).toArray());
        isTouched = new Marks(numbers);
    }

    int siteOf(int cabinet) {
        return site.get(cabinet);
    }

    int loadOf(int cabinet) {
        return load.get(cabinet);
    }

    /** The cabinet at a node, or {@link FibreGraph#NONE}. */
    int at(int node) {
        return at.get(node);
    }

    /** The cabinet at a node, which is opened if there is none. */
    int openAt(int node) {
        if (at.get(node) == NONE) {
            int cabinet = nextFree.get(FREE);
            nextFree.set(FREE, nextFree.get(cabinet));
            occupy(cabinet, node);
            touch(cabinet);
        }
        return at.get(node);
    }

    /** Takes a node with no cabinet. */
    void move(int cabinet, int node) {
        touch(cabinet);
        vacate(cabinet);
        occupy(cabinet, node);
    }

    /** Adds the homes of a terminal, or takes them away. */
    void connect(int cabinet, int terminal, int homes) {
        touch(cabinet);
        load.set(cabinet, load.get(cabinet) + homes);
        cables.feed(cabinet, terminal, homes);
    }

    private void occupy(int cabinet, int node) {
        site.set(cabinet, node);
        at.set(node, cabinet);
        cables.doubt(node);
        tally.reluctance += standing.cabinetAt(node);
        tally.penalty += standing.alterations.ofCabinet(node);
    }

    private void vacate(int cabinet) {
        tally.reluctance -= standing.cabinetAt(site.get(cabinet));
        tally.penalty -= standing.alterations.ofCabinet(site.get(cabinet));
        at.set(site.get(cabinet), NONE);
        cables.doubt(site.get(cabinet));
    }

    private void touch(int cabinet) {
        if (!isTouched.has(cabinet)) {
            isTouched.add(cabinet);
            touched.add(cabinet);
            touched.add(site.get(cabinet));
            touched.add(load.get(cabinet));
        }
    }

    /** Prices the touched cabinets, ends their cables at them and closes the empty ones. It names those that remain. */
    void settle(IntArrayList remaining) {
        Prices prices = graph.prices;
        for (int i = 0; i < touched.size(); i += 3) {
            int cabinet = touched.getInt(i);
            int oldSite = touched.getInt(i + 1);
            int oldLoad = touched.getInt(i + 2);
            int homes = load.get(cabinet);
            tally.spend += prices.cabinet().of(homes) - prices.cabinet().of(oldLoad);
            tally.unevenness += prices.unevenness(homes) - prices.unevenness(oldLoad);
            cables.feed(cabinet, oldSite, oldLoad);
            cables.feed(cabinet, site.get(cabinet), -homes);
            cables.feed(Cables.FEEDER, oldSite, -prices.splitters(oldLoad));
            cables.feed(Cables.FEEDER, site.get(cabinet), prices.splitters(homes));
            if (homes == 0) {
                vacate(cabinet);
                nextFree.set(cabinet, nextFree.get(FREE));
                nextFree.set(FREE, cabinet);
            } else {
                remaining.add(cabinet);
            }
        }
        forgetChanges();
    }

    void forgetChanges() {
        touched.clear();
        isTouched.clear();
    }
}
