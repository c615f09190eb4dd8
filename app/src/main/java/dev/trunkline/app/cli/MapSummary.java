package dev.trunkline.app.cli;

import static dev.trunkline.files.export.Rounding.rounded;

import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Bill;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.io.PrintWriter;
import java.util.Map;

/** The lines that a planner reads about the design of a map, or of the fibre problem. */
final class MapSummary {
    private static final int MOST_OFFICES_SHOWN = 10;

    private MapSummary() {}

    static void print(Survey survey, PrintWriter out) {
        Bill bill = survey.bill();
        Summary.row(out, "Homes served", rounded(bill.homesServed()) + " of " + rounded(survey.homes()));
        String label = "Not served";
        for (Unserved.Reason reason : Unserved.Reason.values()) {
            if (survey.homesUnserved(reason) > 0) {
                Summary.row(out, label, rounded(survey.homesUnserved(reason)) + " " + reason.label());
                label = "";
            }
        }
        Summary.row(out, "Cost", cost(bill));
        length(out, "Trench", bill.trench());
        length(out, "Reused duct", bill.duct());
        length(out, "Drops", bill.drop());
        length(out, "Private ways", survey.privateMetres());
        Plant plant = survey.plant();
        if (plant != null) {
            PlantSummary.print(plant, survey, out);
        }
        Map<Integer, Bill> offices = survey.billsByOffice();
        if (offices.size() > 1 && offices.size() <= MOST_OFFICES_SHOWN) {
            offices.forEach((office, own) -> Summary.row(
                    out, Text.oneLine(survey.nodeId(office)), rounded(own.homesServed()) + " homes for " + cost(own)));
        }
    }

    private static String cost(Bill bill) {
        return rounded(bill.cost()) + (bill.homesServed() > 0 ? " (" + rounded(bill.costPerHome()) + " a home)" : "");
    }

    private static void length(PrintWriter out, String label, double metres) {
        if (metres > 0) {
            Summary.row(out, label, rounded(metres) + " m");
        }
    }
}
