package dev.trunkline.benchmarks;

import dev.trunkline.files.read.table.Column;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves each row of a table of fibre instances, and prints a Markdown table that compares it with the row's values. */
@Command(name = "fibre", description = "Fibre objectives and bounds, beside a rule of thumb's and an annealer's.")
final class FibreBenchmark implements Callable<Integer> {

    private static final Column BY_RULE = Column.number("by_rule");
    private static final Column ANNEALED = Column.number("annealed");
    private static final Column SIMPLE_BOUND = Column.number("simple_bound");

    @Parameters(description = "A CSV with file, by_rule, annealed and simple_bound. Its files lie beside it.")
    private Path values = Path.of("values.csv");

    @Option(names = "--only", description = "Only the files whose names contain this.")
    private String only = "";

    @Option(names = "--time-limit", description = "For each instance (default 30s).")
    private String timeLimit = "30s";

    private record Case(String file, double byRule, double annealed, double simpleBound) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| Instance | Objective | Against the rule | Against annealing | Bound against the simple one | Proven gap |\n|---|---|---|---|---|---|");
        DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        for (Case row : readCases()) {
            Measurement result = Measurement.ofTrunkline(
                    values.resolveSibling(row.file()), List.of("--threads", "2", "--time-limit", timeLimit));
            double bound = Objects.requireNonNullElse(result.lowerBound(), 0.0);
            double gain = Measurement.percentAbove(result.objective(), row.annealed());
            double gap = Measurement.percentAbove(result.objective(), bound);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f | %+.2f%% | %+.2f%% | %+.1f%% | %.1f%% |%n",
                    row.file(),
                    result.objective(),
                    Measurement.percentAbove(result.objective(), row.byRule()),
                    gain,
                    Measurement.percentAbove(bound, row.simpleBound()),
                    gap);
            gains.accept(gain);
            gaps.accept(gap);
        }
        System.out.printf(
                Locale.ROOT,
                "%nMean against annealing %+.2f%%, mean gap %.1f%%%n",
                gains.getAverage(),
                gaps.getAverage());
        return 0;
    }

    private List<Case> readCases() {
        return CaseTable.read(
                values,
                only,
                List.of(BY_RULE, ANNEALED, SIMPLE_BOUND),
                row -> new Case(
                        row.text(CaseTable.FILE), row.number(BY_RULE), row.number(ANNEALED), row.number(SIMPLE_BOUND)));
    }
}
