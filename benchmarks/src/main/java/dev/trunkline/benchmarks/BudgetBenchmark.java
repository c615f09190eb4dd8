package dev.trunkline.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the search under constraints: against a table of best known prizes, or by its proven gaps on a map. */
@Command(name = "budget", description = "Prizes won under a budget and a hop limit, or proven gaps on a map.")
final class BudgetBenchmark implements Callable<Integer> {
    private static final double[] SHARES = {0.25, 0.5, 0.75};

    @Parameters(
            arity = "0..1",
            description = "A CSV with the columns file, prizes_in_all, best_known_collected, upper_bound.")
    private @Nullable Path values;

    @Option(names = "--map", description = "The flags that read a map, without a prize, as one argument.")
    private String map = "";

    @Option(names = "--prize", description = "On a map, the prize of a home under a budget (default 5000).")
    private String prize = "5000";

    @Option(names = "--flags", description = "Further flags for trunkline solve, as one argument.")
    private String flags = "";

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (values != null) {
            return measureTable(values) ? 0 : 1;
        }
        if (map.isBlank()) {
            System.err.println("give a table of values, or --map");
            return 2;
        }
        measureMap();
        return 0;
    }

    /** Returns false if a bound or a design contradicts the table. */
    private boolean measureTable(Path table) throws IOException, InterruptedException {
        DoubleSummaryStatistics shortfalls = new DoubleSummaryStatistics();
        DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
        int atBest = 0;
        int proved = 0;
        boolean agrees = true;
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(table)) {
            for (NamedCsvRecord row : rows) {
                Measurement result =
                        Measurement.ofTrunkline(table.resolveSibling(row.getField("file")), Measurement.words(flags));
                double all = Double.parseDouble(row.getField("prizes_in_all"));
                double bestKnown = Double.parseDouble(row.getField("best_known_collected"));
                double won = all - result.objective();
                double most = all - Objects.requireNonNullElse(result.lowerBound(), 0.0);
                boolean contradicts = most < bestKnown || won > Double.parseDouble(row.getField("upper_bound"));
                System.err.printf(
                        Locale.ROOT,
                        "%-28s %8.0f of %8.0f, at most %8.0f %6.2f s%s%n",
                        row.getField("file"),
                        won,
                        bestKnown,
                        most,
                        result.solveSeconds(),
                        contradicts ? "  CONTRADICTS THE TABLE" : "");
                shortfalls.accept(-Measurement.percentAbove(won, bestKnown));
                seconds.accept(result.solveSeconds());
                atBest += won >= bestKnown ? 1 : 0;
                proved += result.optimal() ? 1 : 0;
                agrees &= !contradicts;
            }
        }
        System.out.println(
                "| Instances | Mean shortfall | Worst | At the best known | Proved optimal | Mean time |\n|---|---|---|---|---|---|");
        System.out.printf(
                Locale.ROOT,
                "| %d | %.3f%% | %.3f%% | %d | %d | %.2f s |%n",
                shortfalls.getCount(),
                shortfalls.getAverage() + 0.0,
                shortfalls.getMax() + 0.0,
                atBest,
                proved,
                seconds.getAverage());
        return agrees;
    }

    private void measureMap() throws IOException, InterruptedException {
        double fullBuild = solveMap("--prize 0 --serve-all").objective();
        System.out.printf(
                Locale.ROOT,
                "The full build costs %.0f.%n| Limit | A quarter | A half | Three quarters |%n|---|---|---|---|%n",
                fullBuild);
        printGaps("Budget", share -> "--prize " + prize + " --budget " + share * fullBuild);
        printGaps("Budget, for prizes", share -> "--prize " + prize + " --goal prizes --budget " + share * fullBuild);
        printGaps("Coverage, with no prizes", share -> "--prize 0 --coverage " + share);
    }

    private void printGaps(String label, DoubleFunction<String> limit) throws IOException, InterruptedException {
        StringJoiner row = new StringJoiner(" | ", "| ", " |").add(label);
        for (double share : SHARES) {
            Measurement result = solveMap(limit.apply(share));
            row.add(
                    result.optimal()
                            ? String.format(Locale.ROOT, "optimal in %.1f s", result.solveSeconds())
                            : String.format(
                                    Locale.ROOT,
                                    "%.3f%%",
                                    Measurement.percentAbove(
                                            result.objective(), Objects.requireNonNullElse(result.lowerBound(), 0.0))));
        }
        System.out.println(row);
    }

    private Measurement solveMap(String limit) throws IOException, InterruptedException {
        return Measurement.ofTrunkline(Measurement.words(String.join(" ", map, limit, flags)));
    }
}
