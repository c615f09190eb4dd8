package dev.trunkline.app.cli;

import dev.trunkline.core.design.DesignSummary;
import dev.trunkline.core.design.Lineage;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Survey;
import java.io.PrintWriter;
import java.util.Locale;

/** The few lines that a person reads about a design. */
final class Summary {
    /** A looser bound says more about the bound than about the design. */
    private static final double LOOSEST_BOUND_SHOWN = 1.25;

    private Summary() {}

    static void print(VerifiedDesign design, PrintWriter out) {
        DesignSummary summary = design.summary();
        out.println("Plan " + Text.oneLine(design.plan()) + ": a verified "
                + design.instance().problem().label() + " design of "
                + Text.count(design.tree().edgeCount(), "edge"));
        if (design.instance().geography() == null && !Plant.isFibre(design.instance())) {
            row(out, "Objective", Text.amount(summary.objective()) + quality(summary));
            printBreakdown(design.costing(), out);
        } else {
            MapSummary.print(new Survey(design), out);
            row(out, "Prizes won", Rounding.rounded(design.costing().prizesWon()));
            row(out, "Objective", Rounding.rounded(summary.objective()) + quality(summary));
        }
        printConstraints(design, out);
        if (summary.lineage() != null) {
            printPast(summary.lineage(), out);
        }
        row(out, "Solve time", Text.seconds(summary.solveSeconds()) + " (" + summary.algorithm() + ")");
    }

    static void print(Verdict verdict, PrintWriter out) {
        out.println("The design is valid");
        row(out, "Objective", Text.amount(verdict.objective()));
        printBreakdown(verdict.costing(), out);
        if (verdict.costing().lines().size() > Costing.linesOfTree(0, 0, 0).size()) {
            printCostLines(verdict.costing(), out);
        }
    }

    /** For a problem that buys more than the breakdown names. */
    private static void printCostLines(Costing costing, PrintWriter out) {
        out.println("The spend, line by line");
        costing.lines().stream()
                .filter(line -> line.heading() != CostLine.Heading.MISSED)
                .forEach(line -> row(out, line.name(), Text.amount(line.amount())));
    }

    private static void printBreakdown(Costing costing, PrintWriter out) {
        row(out, "Cost built", Text.amount(costing.costBuilt()));
        if (costing.cableCost() > 0) {
            row(out, "Cable cost", Text.amount(costing.cableCost()));
        }
        row(out, "Spend", Text.amount(costing.spend()));
        row(out, "Prizes won", Text.amount(costing.prizesWon()));
        row(out, "Prizes missed", Text.amount(costing.prizesMissed()));
        row(out, "Nodes served", costing.nodesServed() + " of " + costing.nodesWanted());
        row(out, "Homes served", Text.amount(costing.homesServed()));
    }

    private static void printConstraints(VerifiedDesign design, PrintWriter out) {
        Constraints constraints = Constraints.of(design.instance().terms());
        Costing costing = design.costing();
        if (constraints.hasBudget()) {
            row(
                    out,
                    "Budget",
                    Rounding.rounded(constraints.budget()) + ", of which "
                            + Rounding.rounded(Math.max(0, constraints.budget() - costing.spend())) + " is left");
        }
        double homes = design.instance().nodes().homesInAll();
        if (constraints.coverage() > 0 && homes > 0) {
            row(
                    out,
                    "Coverage",
                    Rounding.rounded(100 * costing.homesServed() / homes) + "% of the homes, and "
                            + Rounding.rounded(100 * constraints.coverage()) + "% were asked for");
        }
    }

    private static void printPast(Lineage lineage, PrintWriter out) {
        Lineage.Difference difference = lineage.difference();
        if (difference != null) {
            double change = difference.objectiveChange();
            row(
                    out,
                    "Change",
                    (change < 0 ? "-" : "+") + Text.amount(Math.abs(change)) + " since revision "
                            + difference.sinceRevision());
            row(out, "Edges", difference.edgesAdded() + " added, " + difference.edgesDropped() + " dropped");
            row(out, "Nodes", difference.nodesWon() + " won, " + difference.nodesLost() + " lost");
            EquipmentSummary.print(difference, out);
        }
        Double passedOver = lineage.provenance().passedOver();
        if (passedOver != null) {
            row(out, "Passed over", Text.amount(passedOver) + ", which did not pay the change penalty");
        }
    }

    private static String quality(DesignSummary summary) {
        Double bound = summary.lowerBound();
        if (summary.optimal()) {
            return " (proved optimal)";
        }
        if (bound == null || summary.objective() > bound * LOOSEST_BOUND_SHOWN) {
            return "";
        }
        double percent = Math.ceil((summary.objective() / bound - 1) * 1e4) / 100;
        return String.format(Locale.ROOT, " (at most %.2f%% above the optimum)", percent);
    }

    static void row(PrintWriter out, String label, String value) {
        out.printf(Locale.ROOT, "  %-14s %s%n", label, value);
    }
}
