package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PriceSteps;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.Marks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The feeder and each cabinet's distribution, as flows along the trenches, with the closures that they need. A change
 * is given as what enters or leaves a cable at some nodes. Those amounts are routed from each to the next, so that a
 * load which moves a little costs a short path, however far off its cabinet is.
 */
final class Cables {
    /** The owner of the feeder. Cabinets are numbered from 1. */
    static final int FEEDER = 0;

    /** The end of a list of runs. A run is one owner's cable along one edge. */
    static final int NO_RUN = 0;

    private static final int FREE = 0;
    private static final int UNUSED = 1;

    private final FibreGraph graph;
    private final Trenches trenches;
    private final Tally tally;
    private final PriceSteps price;
    private final Trail.Ints firstRun;
    private final Trail.Ints nextRun;
    private final Trail.Ints owner;

    /** From the edge's first end to its second. */
    private final Trail.Ints flow;

    /** The list of runs that were freed, and the first that was never used. */
    private final Trail.Ints spare;

    private final Trail.Ints hasClosure;
    private final IntArrayList changes = new IntArrayList();
    private final IntArrayList doubtfulNodes = new IntArrayList();
    private final Marks isDoubtful;

    Cables(FibreGraph graph, Trenches trenches, Trail trail, Tally tally) {
        this.graph = graph;
        this.trenches = trenches;
        this.tally = tally;
        price = graph.prices.cable();
        firstRun = trail.column(graph.edgeCount(), NO_RUN);
        nextRun = trail.column(1 << 6, NO_RUN);
        owner = trail.column(nextRun.length(), 0);
        flow = trail.column(nextRun.length(), 0);
        spare = trail.column(new int[] {NO_RUN, 1});
        hasClosure = trail.column(graph.nodeCount(), 0);
        isDoubtful = new Marks(graph.nodeCount());
    }

    int firstRun(int edge) {
        return firstRun.get(edge);
    }

    int nextRun(int run) {
        return nextRun.get(run);
    }

    int ownerOf(int run) {
        return owner.get(run);
    }

    int runCount(int edge) {
        int count = 0;
        for (int run = firstRun.get(edge); run != NO_RUN; run = nextRun.get(run)) {
            count++;
        }
        return count;
    }

    boolean runsAlong(int cable, int edge) {
        return runOf(cable, edge) != NO_RUN;
    }

    /** Whether the cable runs along the edge from this end, on its way to its cabinet or office. */
    boolean leaves(int cable, int edge, int end) {
        int run = runOf(cable, edge);
        return run != NO_RUN && (flow.get(run) > 0) == (graph.firstEnd(edge) == end);
    }

    /** The edge by which a cable leaves a node on that way, or {@link FibreGraph#NONE}. */
    int towardsOwner(int cable, int node) {
        Adjacency adjacency = graph.adjacency;
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
            if (leaves(cable, adjacency.edge()[slot], node)) {
                return adjacency.edge()[slot];
            }
        }
        return NONE;
    }

    private int runOf(int cable, int edge) {
        int run = firstRun.get(edge);
        while (run != NO_RUN && owner.get(run) != cable) {
            run = nextRun.get(run);
        }
        return run;
    }

    /** Notes fibres that enter a cable at a node, or leave it if negative. A distribution's must add up to none. */
    void feed(int cable, int node, int fibres) {
        int last = changes.size() - 3;
        if (last >= 0 && changes.getInt(last) == cable && changes.getInt(last + 1) == node) {
            changes.set(last + 2, changes.getInt(last + 2) + fibres);
        } else if (fibres != 0) {
            changes.add(cable);
            changes.add(node);
            changes.add(fibres);
        }
    }

    /** Takes every cable off the edge above a node. They go round by the other way once they are routed. */
    void cutAbove(int node) {
        int edge = trenches.parentEdge(node);
        int start = graph.firstEnd(edge);
        for (int run = firstRun.get(edge); run != NO_RUN; run = firstRun.get(edge)) {
            int cable = owner.get(run);
            int fibres = flow.get(run);
            add(cable, edge, -fibres);
            feed(cable, start, fibres);
            feed(cable, graph.otherEnd(edge, start), -fibres);
        }
    }

    /** Lays what was fed. What is left of the feeder runs to the office. */
    void route() {
        int[] noted = changes.elements();
        for (int start = 0; start < changes.size(); start += 3) {
            int cable = noted[start];
            int at = noted[start + 1];
            int carried = 0;
            for (int next = start; cable != NONE && next < changes.size(); next += 3) {
                if (noted[next] == cable) {
                    carry(cable, at, noted[next + 1], carried);
                    at = noted[next + 1];
                    carried += noted[next + 2];
                    noted[next] = NONE;
                }
            }
            if (carried != 0) {
                carryUp(cable, at, NONE, carried);
            }
        }
        changes.clear();
    }

    private void carry(int cable, int from, int to, int fibres) {
        if (fibres != 0 && from != to) {
            int meeting = trenches.meeting(from, to);
            carryUp(cable, from, meeting, fibres);
            carryUp(cable, to, meeting, -fibres);
        }
    }

    private void carryUp(int cable, int from, int top, int fibres) {
        for (int node = from; node != top && trenches.parent(node) != NONE; node = trenches.parent(node)) {
            int edge = trenches.parentEdge(node);
            add(cable, edge, graph.firstEnd(edge) == node ? fibres : -fibres);
        }
    }

    private void add(int cable, int edge, int fibres) {
        int run = runOf(cable, edge);
        int before = run == NO_RUN ? 0 : flow.get(run);
        tally.spend += graph.metres[edge] * (price.of(Math.abs(before + fibres)) - price.of(Math.abs(before)));
        if (run == NO_RUN) {
            startRun(cable, edge, fibres);
        } else if (before + fibres == 0) {
            endRun(run, edge);
        } else {
            flow.set(run, before + fibres);
        }
    }

    private void startRun(int cable, int edge, int fibres) {
        int run = spare.get(FREE);
        if (run == NO_RUN) {
            run = spare.get(UNUSED);
            spare.set(UNUSED, run + 1);
            if (run == flow.length()) {
                List.of(nextRun, owner, flow).forEach(Trail.Ints::grow);
            }
        } else {
            spare.set(FREE, nextRun.get(run));
        }
        owner.set(run, cable);
        flow.set(run, fibres);
        nextRun.set(run, firstRun.get(edge));
        firstRun.set(edge, run);
        runsChanged(edge, 1);
    }

    private void endRun(int run, int edge) {
        int before = firstRun.get(edge);
        if (before == run) {
            firstRun.set(edge, nextRun.get(run));
        } else {
            while (nextRun.get(before) != run) {
                before = nextRun.get(before);
            }
            nextRun.set(before, nextRun.get(run));
        }
        nextRun.set(run, spare.get(FREE));
        spare.set(FREE, run);
        runsChanged(edge, -1);
    }

    private void runsChanged(int edge, int change) {
        trenches.carry(edge, change);
        doubt(graph.firstEnd(edge));
        doubt(graph.otherEnd(edge, graph.firstEnd(edge)));
    }

    /** Notes that a node may have come to need a closure, or to need none. */
    void doubt(int node) {
        if (!isDoubtful.has(node) && graph.adjacency.degree(node) > 2) {
            isDoubtful.add(node);
            doubtfulNodes.add(node);
        }
    }

    void placeClosures(IntPredicate holdsEquipment) {
        for (int i = 0; i < doubtfulNodes.size(); i++) {
            int node = doubtfulNodes.getInt(i);
            int needed = !holdsEquipment.test(node) && branchesAt(node) ? 1 : 0;
            if (needed != hasClosure.get(node)) {
                tally.spend += (needed - hasClosure.get(node)) * graph.prices.closure();
                hasClosure.set(node, needed);
            }
        }
        forgetChanges();
    }

    private boolean branchesAt(int node) {
        Adjacency adjacency = graph.adjacency;
        int end = adjacency.start()[node + 1];
        for (int slot = adjacency.start()[node]; slot < end - 2; slot++) {
            for (int run = firstRun.get(adjacency.edge()[slot]); run != NO_RUN; run = nextRun.get(run)) {
                int further = 0;
                for (int other = slot + 1; other < end; other++) {
                    further += runsAlong(owner.get(run), adjacency.edge()[other]) ? 1 : 0;
                }
                if (further >= 2) {
                    return true;
                }
            }
        }
        return false;
    }

    void forgetChanges() {
        changes.clear();
        doubtfulNodes.clear();
        isDoubtful.clear();
    }

    /** What a metre of all the cables along an edge costs. */
    double priceAlong(int edge) {
        double sum = 0;
        for (int run = firstRun.get(edge); run != NO_RUN; run = nextRun.get(run)) {
            sum += price.of(Math.abs(flow.get(run)));
        }
        return sum;
    }

    boolean hasClosure(int node) {
        return hasClosure.get(node) != 0;
    }
}
