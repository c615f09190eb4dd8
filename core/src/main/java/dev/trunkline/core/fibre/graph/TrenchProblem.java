package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.graph.CompensatedSum;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.PrizeCollecting;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.SolveOptions;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The prize-collecting problem that is left when equipment is reduced to a charge for each of the premises and a price
 * for each metre. Its nodes and edges are the instance's.
 */
public final class TrenchProblem {
    private static final PrizeCollecting SOLVER = new PrizeCollecting();

    private final Instance instance;
    private final double charged;

    /** Takes the charges by the place of their premises in {@link FibreGraph#premises}. */
    public TrenchProblem(FibreGraph graph, Weights weights, double[] charges, IntToDoubleFunction edgeCost) {
        double[] prize = new double[graph.nodeCount()];
        byte[] flags = new byte[prize.length];
        IntStream.of(graph.offices).forEach(office -> flags[office] = Nodes.ROOT);
        BitSet isWanted = new BitSet();
        CompensatedSum certain = new CompensatedSum();
        for (int place = 0; place < charges.length; place++) {
            int premises = graph.premises[place];
            isWanted.set(premises);
            if (graph.isRequired(premises)) {
                flags[premises] = Nodes.REQUIRED;
                certain.add(charges[place]);
            } else {
                prize[premises] = Math.max(0, graph.worth(premises, weights) - charges[place]);
                certain.add(Math.min(graph.worth(premises, weights), charges[place]));
            }
        }
        IntStream.range(0, prize.length)
                .filter(node -> !isWanted.get(node))
                .forEach(node -> certain.add(graph.worth(node, weights)));
        charged = certain.value();
        Edges edges = graph.instance.edges();
        double[] cost = new double[edges.count()];
        byte[] status = new byte[cost.length];
        for (int edge = 0; edge < cost.length; edge++) {
            cost[edge] = edgeCost.applyAsDouble(edge);
            status[edge] = edges.isClosed(edge) ? Edges.CLOSED : Edges.OPEN;
        }
        instance = new Instance(
                Terms.of(PrizeKind.PRIZE_COLLECTING),
                new Nodes(Ids.numbered(prize.length), prize, flags, null),
                new Edges(Ids.numbered(cost.length), edges.from(), edges.to(), cost, null, status));
    }

    /** What its objective leaves out: the charges that are paid, or lost as prizes, either way. */
    public double charged() {
        return charged;
    }

    /** Searches with {@code auto} in one lane, which finds a first tree however small its budget. */
    public Incumbent solve(long seed, Budget budget, Consumer<Incumbent> onImprovement) {
        SolveOptions options = SolveOptions.of(SolveOptions.AUTO).withSeed(seed);
        Incumbent incumbent = new Incumbent(onImprovement);
        SOLVER.solve(
                instance, options, new Job(SolveOptions.AUTO, 0, 1), budget.unless(incumbent::isOptimal), incumbent);
        return incumbent;
    }
}
