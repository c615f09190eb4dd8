package dev.trunkline.app.cli;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.export.SeriesSheet;
import dev.trunkline.files.export.Sheet;
import dev.trunkline.files.plant.Plant;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table that a person reads about a frontier or a roll-out. */
final class SeriesSummary {
    private SeriesSummary() {}

    static void print(List<VerifiedDesign> series, PrintWriter out) {
        VerifiedDesign last = series.get(series.size() - 1);
        String problem = last.summary().problem();
        out.println("Plan " + Text.oneLine(last.plan())
                + (last.place() instanceof Phase
                        ? ": a verified " + problem + " roll-out in " + Text.count(series.size(), "phase")
                        : ": a frontier of " + Text.count(series.size(), "verified " + problem + " design")));
        printTable(SeriesSheet.of(series), out);
        if (last.place() instanceof Phase phase) {
            Double least = phase.leastObjective();
            Summary.row(
                    out,
                    "Objective",
                    Rounding.rounded(last.objective()) + " at the end"
                            + (least == null ? "" : ", and no roll-out ends below " + Rounding.rounded(least)));
        } else {
            out.println("  Most prizes is a proven bound: no design wins more without spending more.");
        }
        if (Plant.hasIllustrativePrices(last.instance())) {
            out.println("  " + Plant.ILLUSTRATIVE);
        }
        Summary.row(out, "Solve time", Text.seconds(last.summary().solveSeconds()));
    }

    private static void printTable(Sheet sheet, PrintWriter out) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(sheet.columns().stream().map(SeriesSummary::heading).toList());
        sheet.rows()
                .forEach(row -> lines.add(row.stream()
                        .map(cell -> cell instanceof BigDecimal figure ? Rounding.rounded(figure.doubleValue()) : "-")
                        .toList()));
        int[] widths = IntStream.range(0, sheet.columns().size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (List<String> line : lines) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(column ->
                            " ".repeat(2 + widths[column] - line.get(column).length()) + line.get(column))
                    .collect(Collectors.joining()));
        }
    }

    private static String heading(String column) {
        String words = column.replace("percent_of_homes", "%")
                .replace("cost_per_further_home", "each further home")
                .replace('_', ' ');
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}
