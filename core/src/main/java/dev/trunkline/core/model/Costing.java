package dev.trunkline.core.model;

import dev.trunkline.core.model.CostLine.Heading;
import java.util.List;

/**
 * What a solution costs, line by line, and what it wins.
 *
 * @param lines their sum is the spend and the prizes missed
 * @param nodesServed the required and the prized nodes that it serves
 * @param nodesWanted the required and the prized nodes in the instance
 * @param homesServed NaN until the verifier has counted them, and in a record that does not state them
 * @param prizesAlone whether the objective leaves the spend out
 */
public record Costing(
        List<CostLine> lines,
        double prizesWon,
        int nodesServed,
        int nodesWanted,
        double homesServed,
        boolean prizesAlone) {
    public Costing {
        lines = List.copyOf(lines);
    }

    /** As a problem's rules give it. The verifier adds the rest. */
    public Costing(List<CostLine> lines, double prizesWon, int nodesServed, int nodesWanted) {
        this(lines, prizesWon, nodesServed, nodesWanted, Double.NaN, false);
    }

    public Costing with(double newHomesServed, boolean newPrizesAlone) {
        return new Costing(lines, prizesWon, nodesServed, nodesWanted, newHomesServed, newPrizesAlone);
    }

    /** The lines of a problem whose solution is a tree and no more. */
    public static List<CostLine> linesOfTree(double trench, double cable, double prizesMissed) {
        return List.of(
                new CostLine("trench", Heading.BUILT, trench),
                new CostLine("cable", Heading.CABLE, cable),
                CostLine.prizesMissed(prizesMissed));
    }

    public double objective() {
        return prizesAlone ? prizesMissed() : spend() + prizesMissed();
    }

    /** Every line but the prizes missed. */
    public double spend() {
        return costBuilt() + cableCost();
    }

    public double costBuilt() {
        return sum(Heading.BUILT);
    }

    public double cableCost() {
        return sum(Heading.CABLE);
    }

    public double prizesMissed() {
        return sum(Heading.MISSED);
    }

    private double sum(Heading heading) {
        return lines.stream()
                .filter(line -> line.heading() == heading)
                .mapToDouble(CostLine::amount)
                .sum();
    }
}
