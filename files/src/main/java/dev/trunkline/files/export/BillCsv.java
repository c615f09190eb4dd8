package dev.trunkline.files.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.survey.Bill;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The bill of materials: the whole plan, each office if there are several, and the trench by class of road. */
final class BillCsv {
    private static final double NONE = Double.NaN;

    /** A spreadsheet that splits at semicolons or tabs starts a new cell after one, quotes or not. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\h\"]*[-=+@＝＋－＠])");

    private final CsvWriter csv;
    private final Survey survey;
    private final String unit;

    private record Scope(String kind, String name) {}

    private BillCsv(CsvWriter csv, Survey survey) {
        this.csv = csv;
        this.survey = survey;
        this.unit = survey.placed().isMap() ? "metres" : "length";
    }

    static void write(VerifiedDesign design, Writer target) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord("item", "quantity", "unit", "cost", "scope", "name");
            BillCsv bill = new BillCsv(csv, new Survey(design));
            bill.writePlan(new Scope("plan", design.plan()));
            bill.writeOffices();
            bill.writeClasses();
        }
        target.write(text.toString());
    }

    private void writePlan(Scope plan) {
        writeBill(survey.bill(), plan);
        for (Unserved.Reason reason : Unserved.Reason.values()) {
            row("unserved: " + reason.label(), survey.homesUnserved(reason), "homes", NONE, plan);
        }
    }

    private void writeOffices() {
        Map<Integer, Bill> bills = survey.billsByOffice();
        if (bills.size() > 1) {
            bills.forEach((office, bill) -> writeBill(bill, new Scope("office", survey.nodeId(office))));
        }
    }

    private void writeBill(Bill bill, Scope scope) {
        row("trench", bill.trench(), unit, bill.trenchCost(), scope);
        row("reused duct", bill.duct(), unit, 0, scope);
        row("cable", bill.cable(), unit, NONE, scope);
        row("drop", bill.drop(), unit, bill.dropCost(), scope);
        row("fibre", bill.fibre(), unit, bill.cableCost() > 0 ? bill.cableCost() : NONE, scope);
        row("homes served", bill.homesServed(), "homes", NONE, scope);
        row("total cost", NONE, "", bill.cost(), scope);
        row("cost per home", NONE, "", bill.costPerHome(), scope);
    }

    private void writeClasses() {
        Map<String, List<Segment>> trenches = new TreeMap<>();
        for (Segment segment : survey.segments()) {
            MapEdges.Street street = survey.placed().street(segment.edge());
            if (street != null && segment.use() == Segment.Use.TRENCH) {
                trenches.computeIfAbsent(street.roadClass(), unseen -> new ArrayList<>())
                        .add(segment);
            }
        }
        if (trenches.keySet().stream().anyMatch(roadClass -> !roadClass.isEmpty())) {
            trenches.forEach((roadClass, segments) -> row(
                    "along this class",
                    segments.stream().mapToDouble(Segment::length).sum(),
                    unit,
                    segments.stream().mapToDouble(Segment::cost).sum(),
                    new Scope("road class", roadClass)));
        }
    }

    private void row(String item, double quantity, String quantityUnit, double cost, Scope scope) {
        String name = FORMULA_START.matcher(scope.name).replaceAll("$1'");
        csv.writeRecord(item, cell(quantity), quantityUnit, cell(cost), scope.kind, name);
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Rounding.plain(value) : "";
    }
}
