package dev.trunkline.app.cli;

import dev.trunkline.core.engine.Outcome;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.export.DesignReport;
import dev.trunkline.files.export.Figures;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import java.io.PrintWriter;
import java.util.Locale;

/** The few lines that a person reads about a design. */
final class Summary {
    /** A looser bound says more about the bound than about the design. */
    private static final double LOOSEST_BOUND_SHOWN = 1.25;

    private Summary() {}

    static void print(DesignReport report, PrintWriter out) {
        Outcome outcome = report.outcome();
        out.println("Plan " + Text.oneLine(report.plan()) + ": a verified "
                + report.instance().problem().label() + " design of "
                + Text.count(outcome.tree().edgeCount(), "edge"));
        if (report.instance().geography() == null) {
            row(out, "Objective", Text.amount(outcome.objective()) + quality(outcome));
            printBreakdown(report.verdict(), out);
        } else {
            MapSummary.print(report.survey(), out);
            row(out, "Prizes won", Figures.rounded(report.verdict().prizesWon()));
            row(out, "Objective", Figures.rounded(outcome.objective()) + quality(outcome));
        }
        if (report.publication() != null) {
            printPast(report.publication().design(), out);
        }
        row(out, "Solve time", Text.seconds(outcome.solveSeconds()) + " (" + outcome.algorithm() + ")");
    }

    static void print(Verdict verdict, PrintWriter out) {
        out.println("The design is valid");
        row(out, "Objective", Text.amount(verdict.objective()));
        printBreakdown(verdict, out);
    }

    private static void printBreakdown(Verdict verdict, PrintWriter out) {
        row(out, "Cost built", Text.amount(verdict.costBuilt()));
        if (verdict.cableCost() > 0) {
            row(out, "Cable cost", Text.amount(verdict.cableCost()));
        }
        row(out, "Prizes won", Text.amount(verdict.prizesWon()));
        row(out, "Prizes missed", Text.amount(verdict.prizesMissed()));
        row(out, "Nodes served", verdict.nodesServed() + " of " + verdict.nodesWanted());
    }

    private static void printPast(Design design, PrintWriter out) {
        Difference difference = design.getDifference();
        if (difference != null) {
            double change = difference.getObjectiveChange();
            row(
                    out,
                    "Change",
                    (change < 0 ? "-" : "+") + Text.amount(Math.abs(change)) + " since revision "
                            + difference.getSinceRevision());
            row(out, "Edges", difference.getEdgesAdded() + " added, " + difference.getEdgesDropped() + " dropped");
            row(out, "Nodes", difference.getNodesWon() + " won, " + difference.getNodesLost() + " lost");
        }
        Double passedOver = design.getProvenance().getPassedOver();
        if (passedOver != null) {
            row(out, "Passed over", Text.amount(passedOver) + ", which did not pay the change penalty");
        }
    }

    private static String quality(Outcome outcome) {
        Double bound = outcome.lowerBound();
        if (outcome.optimal()) {
            return " (proved optimal)";
        }
        if (bound == null || outcome.objective() > bound * LOOSEST_BOUND_SHOWN) {
            return "";
        }
        double percent = Math.ceil((outcome.objective() / bound - 1) * 1e4) / 100;
        return String.format(Locale.ROOT, " (at most %.2f%% above the optimum)", percent);
    }

    static void row(PrintWriter out, String label, String value) {
        out.printf(Locale.ROOT, "  %-14s %s%n", label, value);
    }
}
