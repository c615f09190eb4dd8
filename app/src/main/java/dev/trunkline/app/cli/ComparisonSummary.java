package dev.trunkline.app.cli;

import dev.trunkline.core.compare.Comparison;
import dev.trunkline.core.compare.Side;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.export.Rounding;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table that a person reads about two designs. */
final class ComparisonSummary {
    private static final int MOST_IDS_SHOWN = 5;

    private ComparisonSummary() {}

    static void print(Comparison comparison, PrintWriter out) {
        Side first = comparison.first();
        Side second = comparison.second();
        boolean isOnePlan = first.plan().equals(second.plan());
        Map<String, List<String>> rows = new LinkedHashMap<>();
        rows.put("", List.of(heading(first, isOnePlan), heading(second, isOnePlan), "change"));
        rows.put("Spend", cells(first.spend(), second.spend()));
        comparison.costChanges().keySet().stream()
                .filter(line -> !line.equals("prizesMissed") && cost(first, line) + cost(second, line) > 0)
                .forEach(line -> rows.put("  " + Text.oneLine(line), cells(cost(first, line), cost(second, line))));
        rows.put("Prizes missed", cells(cost(first, "prizesMissed"), cost(second, "prizesMissed")));
        rows.put("Objective", cells(first.objective(), second.objective()));
        if (!Double.isNaN(first.homesServed() + second.homesServed())) {
            rows.put("Homes served", cells(first.homesServed(), second.homesServed()));
        }
        int width = rows.values().stream()
                .flatMap(List::stream)
                .mapToInt(String::length)
                .max()
                .orElse(0);
        rows.forEach((label, cells) -> Summary.row(
                out,
                label,
                cells.stream()
                        .map(cell -> " ".repeat(width - cell.length()) + cell)
                        .collect(Collectors.joining("  "))));
        printMap(comparison, out);
    }

    private static void printMap(Comparison comparison, PrintWriter out) {
        Summary.row(
                out,
                "Edges",
                comparison.added().edges().size() + " added, "
                        + comparison.dropped().edges().size() + " dropped");
        List<String> won = comparison.premisesWon();
        List<String> lost = comparison.premisesLost();
        if (won != null && lost != null) {
            Summary.row(out, "Premises", some(won, "won") + ", " + some(lost, "lost"));
        }
        Stream.of(comparison.first(), comparison.second())
                .map(side -> Problems.named(side.problem()).layers())
                .flatMap(layers -> layers.stream().limit(Math.max(0, layers.size() - 1)))
                .distinct()
                .forEach(layer -> printSites(comparison, layer, out));
    }

    private static void printSites(Comparison comparison, String layer, PrintWriter out) {
        Set<String> before = Set.copyOf(comparison.first().sites(layer));
        List<String> after = comparison.second().sites(layer);
        long kept = after.stream().filter(before::contains).count();
        long resized = comparison.equipment().stream()
                .filter(site -> site.layer().equals(layer) && site.kind().equals("resized"))
                .count();
        Summary.row(
                out,
                Character.toUpperCase(layer.charAt(0)) + layer.substring(1),
                (after.size() - kept) + " added, " + (before.size() - kept) + " dropped"
                        + (resized > 0 ? ", " + resized + " resized" : ""));
    }

    private static String heading(Side side, boolean withRevision) {
        return Text.oneLine(side.plan()) + (withRevision ? "@" + side.revision() : "");
    }

    private static double cost(Side side, String line) {
        return side.costs().getOrDefault(line, 0.0);
    }

    private static List<String> cells(double first, double second) {
        // What only the order of a sum makes is no change.
        double change = Math.abs(second - first) <= 1e-12 * Math.abs(first) ? 0 : second - first;
        return List.of(
                Rounding.rounded(first), Rounding.rounded(second), (change > 0 ? "+" : "") + Rounding.rounded(change));
    }

    private static String some(List<String> ids, String verb) {
        String shown = ids.stream().limit(MOST_IDS_SHOWN).map(Text::oneLine).collect(Collectors.joining(", "));
        return ids.size() + " " + verb
                + (ids.isEmpty() ? "" : " (" + shown + (ids.size() > MOST_IDS_SHOWN ? " and more)" : ")"));
    }
}
