package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.fibre.graph.TrenchProblem;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A lower bound in three parts that share no cost.
 *
 * <p>Each price list lies above a line: a fixed price, and one for each home. An edge with a terminal beyond it carries
 * feeder or distribution, and so pays a cable's fixed price; {@link TerminalShares} charges premises for that, for
 * terminals and for drops. Each home pays a cable's price for one fibre, along its drop too, which is that much cheaper
 * there; {@link CabinetShares} charges for that and for cabinets. Any set of customers costs at least its shares, so the
 * rest is a prize-collecting problem in trenches, with each prize less its shares.
 */
public final class FibreBound {
    /** Covers the rounding in the shares. */
    private static final double SAFETY = 1 - 1e-9;

    private final FibreGraph graph;
    private final Prices prices;
    private final DoubleConsumer proved;

    public FibreBound(FibreGraph graph, DoubleConsumer proved) {
        this.graph = graph;
        this.prices = graph.prices;
        this.proved = bound -> proved.accept(SAFETY * bound);
    }

    /** Charges each home its least share of equipment, in linear time. */
    public void proveAtOnce() {
        proved.accept(new TrenchProblem(graph, perHome(prices.leastShareOfHome()), edge -> 0).charged());
    }

    /** Also charges each trench the least that it can carry. */
    public void proveSimply(long seed, Budget budget) {
        double leastLine = Math.min(prices.drop().of(1), prices.cable().of(1));
        solve(
                new TrenchProblem(graph, perHome(prices.leastShareOfHome()), edge -> graph.priceOf(edge, leastLine)),
                seed,
                budget);
    }

    /** The design only suggests where to draw the lines: the bound holds for any. */
    public void prove(Solution typical, long seed, Budget budget) {
        double homes = IntStream.of(typical.layers().get(FibreKind.PREMISES).nodes())
                .mapToDouble(node -> graph.homes[node])
                .sum();
        double terminalLoad = Math.max(
                1, homes / Math.max(1, typical.layers().get(FibreKind.TERMINALS).size()));
        double cabinetLoad = Math.max(
                1, homes / Math.max(1, typical.layers().get(FibreKind.CABINETS).size()));
        PriceLine terminal = PriceLine.under(prices.terminal(), terminalLoad, Double.POSITIVE_INFINITY);
        PriceLine cabinet = PriceLine.under(prices.cabinet(), 0.8 * cabinetLoad, Double.POSITIVE_INFINITY);
        PriceLine cable =
                PriceLine.under(prices.cable(), cabinetLoad / 6, prices.drop().of(1));

        double[] charges = perHome(terminal.perHome() + cabinet.perHome());
        double[] forCabinets =
                CabinetShares.raise(graph, cabinet.fixed(), cable.perHome(), affordable(charges), budget.share(0.3));
        if (forCabinets == null
                || sum(forCabinets) < sum(perHome(prices.cabinet().leastShare() - cabinet.perHome()))) {
            charges = perHome(terminal.perHome() + prices.cabinet().leastShare());
            cable = new PriceLine(prices.cable().of(1), 0);
        } else {
            add(forCabinets, charges);
        }
        double[] forTerminals = TerminalShares.raise(
                graph,
                terminal,
                prices.drop().of(1) - cable.perHome(),
                cable.fixed(),
                affordable(charges),
                budget.until(0.7));
        if (forTerminals != null) {
            add(forTerminals, charges);
            solve(new TrenchProblem(graph, charges, edge -> graph.trench[edge]), seed, budget);
        }
    }

    private void solve(TrenchProblem trenches, long seed, Budget budget) {
        proved.accept(trenches.charged());
        trenches.solve(seed, budget, best -> proved.accept(trenches.charged() + best.lowerBound()));
    }

    private double[] perHome(double price) {
        return IntStream.of(graph.premises)
                .mapToDouble(premises -> price * graph.homes[premises])
                .toArray();
    }

    /** What is left of each prize after the charges so far, and the cheapest trench to the premises. */
    private double[] affordable(double[] charges) {
        Adjacency adjacency = graph.adjacency;
        double[] left = new double[charges.length];
        for (int place = 0; place < left.length; place++) {
            int premises = graph.premises[place];
            double doorstep = IntStream.range(
                            adjacency.start()[premises], adjacency.start()[premises + 1])
                    .mapToDouble(slot -> graph.trench[adjacency.edge()[slot]])
                    .min()
                    .orElse(0);
            left[place] = graph.isRequired(premises)
                    ? Double.POSITIVE_INFINITY
                    : graph.prize(premises) - charges[place] - doorstep;
        }
        return left;
    }

    private static double sum(double[] shares) {
        return DoubleStream.of(shares).sum();
    }

    private static void add(double[] shares, double[] charges) {
        Arrays.setAll(charges, place -> charges[place] + shares[place]);
    }
}
