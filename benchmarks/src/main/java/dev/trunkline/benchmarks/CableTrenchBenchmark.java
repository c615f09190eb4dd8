package dev.trunkline.benchmarks;

import dev.trunkline.files.read.table.Column;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves each row of a table of point sets, and prints a Markdown table that compares it with the row's values. */
@Command(name = "cable-trench", description = "Cable-trench objectives, beside MOD_PRIM's and a re-hanging search's.")
final class CableTrenchBenchmark implements Callable<Integer> {

    private static final Column TRENCH_COST = Column.number("trench_cost");
    private static final Column CABLE_COST = Column.number("cable_cost");
    private static final Column MOD_PRIM = Column.number("mod_prim");
    private static final Column REHANG = Column.number("rehang");

    @Parameters(description = "A CSV with file, trench_cost, cable_cost, mod_prim and rehang. Its files lie beside it.")
    private Path values = Path.of("values.csv");

    @Option(names = "--only", description = "Only the files whose names contain this.")
    private String only = "";

    @Option(names = "--flags", description = "Further flags for trunkline solve.")
    private String flags = "";

    private record Case(String file, double trenchCost, double cableCost, double modPrim, double rehang) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| Points | Trench cost | Objective | Against MOD_PRIM | Against re-hanging | Above the bound | Seconds |\n|---|---|---|---|---|---|---|");
        List<Double> gains = new ArrayList<>();
        for (Case row : readCases()) {
            Measurement result = Measurement.ofTrunkline(
                    values.resolveSibling(row.file()),
                    Measurement.words("--problem cable-trench --trench-cost " + row.trenchCost() + " --cable-cost "
                            + row.cableCost() + " " + flags));
            double againstRehang = Measurement.percentAbove(result.objective(), row.rehang());
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.2f | %+.3f%% | %+.4f%% | %.2f%% | %.1f |%n",
                    row.file(),
                    row.trenchCost(),
                    result.objective(),
                    Measurement.percentAbove(result.objective(), row.modPrim()),
                    againstRehang,
                    Measurement.percentAbove(result.objective(), Objects.requireNonNullElse(result.lowerBound(), 0.0)),
                    result.solveSeconds());
            if (row.trenchCost() >= 1) {
                gains.add(againstRehang);
            }
        }
        gains.stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .ifPresent(mean -> System.out.printf(
                        Locale.ROOT, "%nMean against re-hanging, where the trench cost is 1 or more: %+.2f%%%n", mean));
        return 0;
    }

    private List<Case> readCases() {
        return CaseTable.read(
                values,
                only,
                List.of(TRENCH_COST, CABLE_COST, MOD_PRIM, REHANG),
                row -> new Case(
                        row.text(CaseTable.FILE),
                        row.number(TRENCH_COST),
                        row.number(CABLE_COST),
                        row.number(MOD_PRIM),
                        row.number(REHANG)));
    }
}
