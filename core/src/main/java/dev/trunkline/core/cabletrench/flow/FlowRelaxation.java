package dev.trunkline.core.cabletrench.flow;

import dev.trunkline.core.cabletrench.site.Site;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Lagrangian relaxation of the flow model with one commodity for each served node. A cable may use an arc that is not dug,
 * at a toll that is credited to the arc; a prized node may be in the tree with no cable, likewise. Each cable then takes
 * a shortest path and each node its cheapest arc, and any tolls give a lower bound.
 *
 * <p>The tolls are improved as in Barahona and Anbil, "The Volume Algorithm".
 */
final class FlowRelaxation {
    private static final int NONE = ShortestArcs.NONE;
    private static final double BLEND = 0.1;

    private final ArcList arcs;
    private final Site site;
    private final ShortestArcs paths;
    private final int[] terminals;
    /** The place in each row of tolls, after the arcs, for the toll on leaving the cable out. */
    private final int waiver;

    private double[][] bestTolls;
    private double[][] tolls;
    private final double[][] direction;
    /** Of the last evaluation: each arc's trench less its credits, and what taking the arc would add to the bound. */
    private final double[] netTrench;

    private final double[] penalty;
    private final int[] chosenArc;
    private final double[] nodeValue;
    private final double[] usage;
    private double squaredNorm;

    FlowRelaxation(ArcList arcs) {
        this.arcs = arcs;
        site = arcs.site();
        paths = new ShortestArcs(site);
        terminals = IntStream.range(0, site.nodeCount())
                .filter(node -> site.demand(node) > 0)
                .toArray();
        waiver = arcs.count();
        bestTolls = new double[terminals.length][waiver + 1];
        tolls = new double[terminals.length][waiver + 1];
        direction = new double[terminals.length][waiver + 1];
        netTrench = new double[waiver];
        penalty = new double[waiver];
        usage = new double[waiver];
        chosenArc = new int[site.nodeCount()];
        nodeValue = new double[site.nodeCount()];
    }

    /** The bound at the best tolls so far, from which the next steps set out. */
    double restart(Branch branch) {
        moveTolls(branch, 0);
        double bound = evaluate(branch, 1);
        keepTolls(branch);
        return bound;
    }

    /** The bound one step from the best tolls, where the step is sized to gain the given amount. */
    double step(Branch branch, double gain) {
        moveTolls(branch, squaredNorm > 0 ? gain / squaredNorm : 0);
        return evaluate(branch, BLEND);
    }

    /** Takes the tolls of the last evaluation as the best. */
    void keepTolls(Branch branch) {
        for (int cable = 0; cable < terminals.length; cable++) {
            for (int arc : branch.arcs()) {
                bestTolls[cable][arc] = tolls[cable][arc];
            }
            bestTolls[cable][waiver] = tolls[cable][waiver];
        }
    }

    /** What the last bound would rise by, at least, if the arc had to be used. */
    double penalty(int arc) {
        return penalty[arc];
    }

    /** How often the arc has been chosen lately, from 0 to 1. */
    double usage(int arc) {
        return usage[arc];
    }

    long workPerStep(Branch branch) {
        return (long) terminals.length * (branch.arcs().length + site.nodeCount());
    }

    private void moveTolls(Branch branch, double length) {
        int[] alive = branch.arcs();
        for (int arc : alive) {
            netTrench[arc] = arcs.trench()[arc];
        }
        for (int cable = 0; cable < terminals.length; cable++) {
            double[] from = bestTolls[cable];
            double[] towards = direction[cable];
            double[] toll = tolls[cable];
            for (int arc : alive) {
                double moved = from[arc] + length * towards[arc];
                toll[arc] = moved > 0 ? moved : 0;
                netTrench[arc] -= toll[arc];
            }
            toll[waiver] = branch.isForced(terminals[cable]) ? 0 : Math.max(0, from[waiver] + length * towards[waiver]);
        }
    }

    private double evaluate(Branch branch, double blend) {
        double bound = chooseArcs(branch, blend);
        squaredNorm = 0;
        for (int cable = 0; cable < terminals.length && bound < Double.POSITIVE_INFINITY; cable++) {
            bound += layCable(branch, cable, blend);
        }
        return bound;
    }

    private double chooseArcs(Branch branch, double blend) {
        Arrays.fill(chosenArc, NONE);
        double[] charge = new double[site.nodeCount()];
        for (int cable = 0; cable < terminals.length; cable++) {
            charge[terminals[cable]] = tolls[cable][waiver];
        }
        Arrays.setAll(nodeValue, node -> branch.isForced(node) ? Double.POSITIVE_INFINITY : 0);
        for (int arc : branch.arcs()) {
            int head = arcs.head()[arc];
            if (netTrench[arc] + charge[head] < nodeValue[head]) {
                nodeValue[head] = netTrench[arc] + charge[head];
                chosenArc[head] = arc;
            }
        }
        for (int arc : branch.arcs()) {
            int head = arcs.head()[arc];
            penalty[arc] = netTrench[arc] + charge[head] - nodeValue[head];
            usage[arc] += blend * ((chosenArc[head] == arc ? 1 : 0) - usage[arc]);
        }
        return DoubleStream.of(nodeValue).sum();
    }

    private double layCable(Branch branch, int cable, double blend) {
        int terminal = terminals[cable];
        double[] toll = tolls[cable];
        int demand = site.demand(terminal);
        paths.search(branch, arcs.cable(), demand, toll, terminal);
        double length = paths.distance(terminal);
        double laid = length - toll[waiver];
        boolean isLaid = branch.isForced(terminal) || laid < site.prize(terminal);
        double value = isLaid ? laid : site.prize(terminal);
        double[] towards = direction[cable];
        for (int arc : branch.arcs()) {
            towards[arc] *= 1 - blend;
            if (arcs.head()[arc] == terminal) {
                double toTail = Math.min(paths.distance(arcs.tail()[arc]), length);
                penalty[arc] += toTail + demand * arcs.cable()[arc] + toll[arc] - toll[waiver] - value;
            }
        }
        for (int arc = isLaid ? paths.arcInto(terminal) : NONE; arc != NONE; arc = paths.arcInto(arcs.tail()[arc])) {
            towards[arc] += blend;
        }
        int waived = (chosenArc[terminal] == NONE ? 0 : 1) - (isLaid ? 1 : 0);
        towards[waiver] += blend * (waived - towards[waiver]);
        finishDirection(branch, cable, blend);
        return value;
    }

    private void finishDirection(Branch branch, int cable, double blend) {
        double[] towards = direction[cable];
        double[] toll = bestTolls[cable];
        for (int arc : chosenArc) {
            if (arc != NONE) {
                towards[arc] -= blend;
            }
        }
        // A toll of zero cannot fall, so it takes no part in the step.
        double squares = towards[waiver] > 0 || toll[waiver] > 0 ? towards[waiver] * towards[waiver] : 0;
        for (int arc : branch.arcs()) {
            squares += towards[arc] > 0 || toll[arc] > 0 ? towards[arc] * towards[arc] : 0;
        }
        squaredNorm += squares;
    }
}
