package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound in three parts that share no cost.
 *
 * <p>Each price list lies above a line: a fixed price, and one for each home. An edge with a terminal beyond it carries
 * feeder or distribution, and so pays a cable's fixed price; {@link TerminalShares} charges premises for that, for
 * terminals and for drops. Each home pays a cable's price for one fibre, along its drop too, which is that much cheaper
 * there; {@link CabinetShares} charges for that and for cabinets. Any set of customers costs at least its shares, so the
 * rest is a prize-collecting problem in trenches, with each prize less its shares.
 */
public final class Relaxations {
    private final FibreGraph graph;
    private final Prices prices;

    public Relaxations(FibreGraph graph) {
        this.graph = graph;
        this.prices = graph.prices;
    }

    /** Charges each home its least share of equipment, and each trench the least that it can carry. */
    public Relaxation simple() {
        double leastLine = Math.min(prices.drop().of(1), prices.cable().of(1));
        return new Relaxation(graph, perHome(prices.leastShareOfHome()), edge -> graph.priceOf(edge, leastLine));
    }

    /**
     * Charges the three parts, or is null if the budget ends too soon. The design and the weights only suggest where to
     * draw the lines and how far to raise a share: the bound holds for any.
     */
    public @Nullable Relaxation byShares(Solution typical, Weights weights, Budget budget) {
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
        double[] forCabinets = CabinetShares.raise(
                graph, cabinet.fixed(), cable.perHome(), affordable(charges, weights), budget.share(0.4));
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
                affordable(charges, weights),
                budget);
        if (forTerminals == null) {
            return null;
        }
        add(forTerminals, charges);
        return new Relaxation(graph, charges, edge -> graph.trench[edge]);
    }

    private double[] perHome(double price) {
        return IntStream.of(graph.premises)
                .mapToDouble(premises -> price * graph.homes[premises])
                .toArray();
    }

    /** What is left of each prize after the charges so far, and the cheapest trench to the premises. */
    private double[] affordable(double[] charges, Weights weights) {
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
                    : graph.worth(premises, weights) - charges[place] - doorstep;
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
