package dev.trunkline.files.export;

import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Costing;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A frontier or a roll-out as a table, with a row for each design. */
public final class SeriesSheet {
    private static final List<String> FRONTIER = List.of(
            "point",
            "spend",
            "homes_served",
            "percent_of_homes",
            "prizes_won",
            "cost_per_further_home",
            "prizes_less_spend",
            "most_prizes");
    private static final List<String> PHASES = List.of(
            "phase",
            "budget",
            "added",
            "paid",
            "spend",
            "homes_added",
            "homes_served",
            "percent_of_homes",
            "prizes_won",
            "cost_per_further_home");

    private SeriesSheet() {}

    public static Sheet of(List<VerifiedDesign> series) {
        double homes = homesInAll(series);
        boolean isFrontier = series.get(0).place() instanceof FrontierPoint;
        return new Sheet(
                isFrontier ? "frontier" : "phases",
                isFrontier ? FRONTIER : PHASES,
                series.stream().map(design -> row(design, homes)).toList());
    }

    public static void writeCsv(List<VerifiedDesign> series, Writer target) throws IOException {
        SheetCsv.write(of(series), target);
    }

    /** Where no node has homes, a problem may want every node, and each is then one. */
    public static double homesInAll(List<VerifiedDesign> series) {
        VerifiedDesign last = series.get(series.size() - 1);
        return Math.max(last.instance().nodes().homesInAll(), last.costing().homesServed());
    }

    private static List<@Nullable Object> row(VerifiedDesign design, double homes) {
        Costing costing = design.costing();
        double percent = 100 * costing.homesServed() / homes;
        if (design.place() instanceof FrontierPoint point) {
            return figures(
                    point.number(),
                    costing.spend(),
                    costing.homesServed(),
                    percent,
                    costing.prizesWon(),
                    point.costPerFurtherHome(),
                    costing.prizesWon() - costing.spend(),
                    point.mostPrizes());
        }
        Phase phase = Phase.of(design);
        double added = phase.pays(design);
        double homesAdded = phase.added(design, Costing::homesServed);
        return figures(
                phase.number(),
                phase.budget(),
                added,
                design.installed().spend(),
                costing.spend(),
                homesAdded,
                costing.homesServed(),
                percent,
                costing.prizesWon(),
                added / homesAdded);
    }

    private static List<@Nullable Object> figures(double... values) {
        List<@Nullable Object> row = new ArrayList<>();
        for (double value : values) {
            row.add(Rounding.figure(value));
        }
        return row;
    }
}
