package dev.trunkline.app.cli;

import static dev.trunkline.files.export.Rounding.rounded;

import dev.trunkline.files.plant.LightPath;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Materials;
import dev.trunkline.files.survey.Survey;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Locale;

/** The lines that a planner reads about a fibre design's equipment and its bill. */
final class PlantSummary {

    private PlantSummary() {}

    static void print(Plant plant, Survey survey, PrintWriter out) {
        Summary.row(
                out,
                "Sites",
                Text.count(plant.cabinets().size(), "cabinet") + ", "
                        + Text.count(plant.terminals().count(), "terminal") + ", "
                        + Text.count(plant.closures().size(), "closure"));
        plant.lightPaths()
                .max(Comparator.comparingDouble(LightPath::metres))
                .ifPresent(longest -> Summary.row(
                        out,
                        "Longest path",
                        String.format(
                                Locale.ROOT,
                                "%s m and %.1f dB, within a reach of %s m",
                                rounded(longest.metres()),
                                plant.lossDb(longest),
                                rounded(survey.reach()))));
        Materials bill = survey.fibreBill().ofPlan();
        Summary.row(out, "Bill", columns("item", "quantity", "unit price", "cost"));
        for (Materials.Row row : bill.rows()) {
            Summary.row(
                    out,
                    "",
                    columns(
                            row.material().describe(row.size()),
                            rounded(row.quantity()) + (row.material().isByTheMetre() ? " m" : "  "),
                            Double.isFinite(row.unitPrice()) ? money(BigDecimal.valueOf(row.unitPrice())) : "",
                            money(row.cost())));
        }
        Summary.row(out, "", columns("total", "", "", money(bill.total())));
        if (Plant.hasIllustrativePrices(survey.placed().instance())) {
            Summary.row(out, "", Plant.ILLUSTRATIVE + "; give yours with --equipment.");
        }
    }

    private static String columns(String item, String quantity, String price, String cost) {
        return String.format(Locale.ROOT, "%-31s %12s %11s %15s", item, quantity, price, cost);
    }

    private static String money(BigDecimal amount) {
        return String.format(Locale.ROOT, "%,.2f", amount);
    }
}
