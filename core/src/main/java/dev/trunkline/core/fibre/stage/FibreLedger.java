package dev.trunkline.core.fibre.stage;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PriceSteps;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.fibre.stage.Connections.Run;
import dev.trunkline.core.fibre.stage.Connections.Way;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.solve.Buildout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loads on every trench, cable and site as connections are made, and what they cost. */
final class FibreLedger implements Buildout.Ledger {
    private static final int RUNS_AT_A_CLOSURE = 3;

    private final Connections connections;
    private final FibreGraph graph;
    private final Prices prices;
    private final int[] usesOfEdge;
    private final int[] fibresInRun;
    private final int[] runsAtJoint;
    private final int[] branchingCablesAt;
    private final int[] atTerminal;
    private final int[] atCabinet;
    /** The ledger of the finished network, whose loads decide the sizes. Without it, each size is that of the load so far. */
    private final @Nullable FibreLedger end;
    /** For each site, the cheapest connection that uses it; 0 if there is none. */
    private final int[] openerOf;

    private final IntArrayList newForks = new IntArrayList();
    private double spend;
    /** What the room for later loads costs, beyond the spend. */
    private double ahead;

    private double mostPaid = Double.POSITIVE_INFINITY;
    private boolean isLastPhase;
    private int awaited = Buildout.NONE;
    private long work;

    FibreLedger(Connections connections, @Nullable FibreLedger end) {
        this.end = end;
        this.connections = connections;
        graph = connections.graph;
        prices = graph.prices;
        usesOfEdge = new int[graph.edgeCount()];
        fibresInRun = new int[connections.runs.size()];
        runsAtJoint = new int[connections.nodeOfJoint.size()];
        branchingCablesAt = new int[graph.nodeCount()];
        atTerminal = new int[graph.nodeCount()];
        atCabinet = new int[graph.nodeCount()];
        openerOf = new int[graph.nodeCount()];
        work = graph.nodeCount();
    }

    @Override
    public boolean take(int step, double mostSpend) {
        double before = spend;
        double aheadBefore = ahead;
        newForks.clear();
        apply(step, 1);
        boolean isAffordable = spend <= mostSpend && spend + ahead <= mostPaid;
        awaited = isAffordable ? openerOfBareFork() : Buildout.NONE;
        if (isAffordable && awaited == Buildout.NONE) {
            if (!connections.digs(step)) {
                noteOpener(connections.wayOf(step).terminal(), step);
                noteOpener(connections.wayOf(step).cabinet(), step);
            }
            return true;
        }
        apply(step, -1);
        spend = before;
        ahead = aheadBefore;
        return false;
    }

    private void noteOpener(int site, int step) {
        List<Buildout.Step> steps = connections.steps();
        if (openerOf[site] == 0
                || steps.get(step).usualSpend() < steps.get(openerOf[site]).usualSpend()) {
            openerOf[site] = step;
        }
    }

    /** A closure at the site of later equipment would be taken out again, so that equipment comes first. */
    private int openerOfBareFork() {
        for (int i = 0; end != null && !isLastPhase && i < newForks.size(); i++) {
            int node = newForks.getInt(i);
            if (!isHoused(node) && end.isHoused(node)) {
                return end.openerOf[node];
            }
        }
        return Buildout.NONE;
    }

    @Override
    public int awaited() {
        return awaited;
    }

    @Override
    public Buildout.Ledger sizedForTheEnd() {
        return new FibreLedger(connections, this);
    }

    @Override
    public void startPhase(double budget, boolean isLast) {
        mostPaid = (spend + ahead + budget) * (1 + Constraints.ROUNDING);
        isLastPhase = isLast;
    }

    private void apply(int step, int sign) {
        if (connections.digs(step)) {
            use(connections.edgeOf(step), sign);
            return;
        }
        Way way = connections.wayOf(step);
        int homes = sign * way.homes();
        spend += sign * way.dropCost();
        for (int edge : way.dropEdges()) {
            use(edge, sign);
        }
        int splittersBefore = prices.splitters(atCabinet[way.cabinet()]);
        if (end != null) {
            ahead += moreRoom(prices.terminal(), atTerminal[way.terminal()], homes, end.atTerminal[way.terminal()])
                    + moreRoom(prices.housing(), atCabinet[way.cabinet()], homes, end.atCabinet[way.cabinet()]);
        }
        load(atTerminal, way.terminal(), homes, prices.terminal());
        load(atCabinet, way.cabinet(), homes, prices.cabinet());
        lay(way.distribution(), homes);
        int splitters = prices.splitters(atCabinet[way.cabinet()]) - splittersBefore;
        if (splitters != 0) {
            lay(way.feeder(), splitters);
        }
    }

    /** By how much a change of a load changes the price of the room that is left for its last value. */
    private static double moreRoom(PriceSteps price, int load, int change, int last) {
        return room(price, load + change, last) - room(price, load, last);
    }

    private static double room(PriceSteps price, int load, int last) {
        return load == 0 ? 0 : price.of(last) - price.of(load);
    }

    private void use(int edge, int sign) {
        if (usesOfEdge[edge] == 0 || usesOfEdge[edge] + sign == 0) {
            spend += sign * graph.trench[edge];
        }
        usesOfEdge[edge] += sign;
    }

    private void load(int[] loads, int site, int homes, PriceSteps price) {
        double before = price.of(loads[site]) + closureAt(site);
        loads[site] += homes;
        spend += price.of(loads[site]) + closureAt(site) - before;
    }

    private void lay(int[] runs, int fibres) {
        work += runs.length;
        for (int index : runs) {
            int before = fibresInRun[index];
            int after = before + fibres;
            fibresInRun[index] = after;
            Run run = connections.runs.get(index);
            spend += graph.metres[run.edge()]
                    * (prices.cable().of(after) - prices.cable().of(before));
            if (end != null) {
                ahead += graph.metres[run.edge()] * moreRoom(prices.cable(), before, fibres, end.fibresInRun[index]);
            }
            if (before == 0 || after == 0) {
                use(run.edge(), Integer.signum(fibres));
                for (int joint : run.ends()) {
                    join(joint, Integer.signum(fibres));
                }
            }
        }
    }

    private void join(int joint, int sign) {
        int node = connections.nodeOfJoint.getInt(joint);
        double before = closureAt(node);
        branchingCablesAt[node] -= runsAtJoint[joint] >= RUNS_AT_A_CLOSURE ? 1 : 0;
        runsAtJoint[joint] += sign;
        branchingCablesAt[node] += runsAtJoint[joint] >= RUNS_AT_A_CLOSURE ? 1 : 0;
        spend += closureAt(node) - before;
        if (sign > 0 && runsAtJoint[joint] == RUNS_AT_A_CLOSURE) {
            newForks.add(node);
        }
    }

    private double closureAt(int node) {
        return branchingCablesAt[node] > 0 && !isHoused(node) ? prices.closure() : 0;
    }

    private boolean isHoused(int node) {
        return atTerminal[node] > 0 || atCabinet[node] > 0 || graph.isOffice(node);
    }

    @Override
    public double spend() {
        return spend;
    }

    @Override
    public long work() {
        return work;
    }
}
