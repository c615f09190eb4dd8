package dev.trunkline.core.fibre.local;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.StandingDesign;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Where the equipment of the design before a change stands. The search is reluctant to put any
 * elsewhere, so that it does not drift to sites that are merely as good.
 */
public final class Standing {
    /** What moving is taken to cost, as a share of the least price of a terminal or a cabinet. */
    private static final double RELUCTANCE = 0.15;

    /** For a plan with no design yet, in which nothing counts as moved. */
    public static final Standing NOTHING = new Standing(new BitSet(), new BitSet(), 0, 0, Alterations.FREE);

    final Alterations alterations;

    private final BitSet terminals;
    private final BitSet cabinets;
    private final double terminalPrice;
    private final double cabinetPrice;

    private Standing(
            BitSet terminals, BitSet cabinets, double terminalPrice, double cabinetPrice, Alterations alterations) {
        this.alterations = alterations;
        this.terminals = terminals;
        this.cabinets = cabinets;
        this.terminalPrice = terminalPrice;
        this.cabinetPrice = cabinetPrice;
    }

    public static Standing of(FibreGraph graph, Solution solution) {
        return new Standing(
                sites(solution, FibreKind.TERMINALS),
                sites(solution, FibreKind.CABINETS),
                RELUCTANCE * graph.prices.terminal().of(1),
                RELUCTANCE * graph.prices.cabinet().of(1),
                Alterations.FREE);
    }

    /** A change penalty takes the place of the reluctance. */
    public static Standing underPenalty(StandingDesign standing) {
        return new Standing(new BitSet(), new BitSet(), 0, 0, new Alterations(standing));
    }

    private static BitSet sites(Solution solution, int layer) {
        BitSet sites = new BitSet();
        IntStream.of(solution.layers().get(layer).nodes()).forEach(sites::set);
        return sites;
    }

    public double reluctanceOf(Solution solution) {
        return IntStream.of(solution.layers().get(FibreKind.TERMINALS).nodes())
                        .mapToDouble(this::terminalAt)
                        .sum()
                + IntStream.of(solution.layers().get(FibreKind.CABINETS).nodes())
                        .mapToDouble(this::cabinetAt)
                        .sum();
    }

    double terminalAt(int node) {
        return terminals.get(node) ? 0 : terminalPrice;
    }

    double cabinetAt(int node) {
        return cabinets.get(node) ? 0 : cabinetPrice;
    }
}
