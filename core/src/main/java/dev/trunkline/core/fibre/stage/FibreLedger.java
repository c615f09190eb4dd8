package dev.trunkline.core.fibre.stage;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PriceSteps;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.fibre.stage.Connections.Run;
import dev.trunkline.core.fibre.stage.Connections.Way;
import dev.trunkline.core.solve.Buildout;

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
    private double spend;
    private long work;

    FibreLedger(Connections connections) {
        this.connections = connections;
        graph = connections.graph;
        prices = graph.prices;
        usesOfEdge = new int[graph.edgeCount()];
        fibresInRun = new int[connections.runs.size()];
        runsAtJoint = new int[connections.nodeOfJoint.size()];
        branchingCablesAt = new int[graph.nodeCount()];
        atTerminal = new int[graph.nodeCount()];
        atCabinet = new int[graph.nodeCount()];
        work = graph.nodeCount();
    }

    @Override
    public boolean take(int step, double mostSpend) {
        double before = spend;
        apply(step, 1);
        if (spend <= mostSpend) {
            return true;
        }
        apply(step, -1);
        spend = before;
        return false;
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
        load(atTerminal, way.terminal(), homes, prices.terminal());
        load(atCabinet, way.cabinet(), homes, prices.cabinet());
        lay(way.distribution(), homes);
        int splitters = prices.splitters(atCabinet[way.cabinet()]) - splittersBefore;
        if (splitters != 0) {
            lay(way.feeder(), splitters);
        }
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
    }

    private double closureAt(int node) {
        boolean isHoused = atTerminal[node] > 0 || atCabinet[node] > 0 || graph.isOffice(node);
        return branchingCablesAt[node] > 0 && !isHoused ? prices.closure() : 0;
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
