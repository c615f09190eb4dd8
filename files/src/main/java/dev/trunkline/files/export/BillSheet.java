package dev.trunkline.files.export;

import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Bill;
import dev.trunkline.files.survey.FibreBill;
import dev.trunkline.files.survey.Material;
import dev.trunkline.files.survey.Materials;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The bill of materials: the whole plan, each office if there are several, each cabinet, and the trench by class of road. */
public final class BillSheet {
    private static final double NONE = Double.NaN;
    private static final BigDecimal HALF_A_CENT = new BigDecimal("0.005");
    private static final List<String> COLUMNS = List.of("item", "quantity", "unit", "cost", "scope", "name");
    private static final List<String> FIBRE_COLUMNS = List.of("size", "unit_price", "line", "note");

    private final Survey survey;
    private final String unit;
    private final List<String> columns = new ArrayList<>(COLUMNS);
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    private record Scope(String kind, String name) {}

    private BillSheet(Survey survey) {
        this.survey = survey;
        this.unit = survey.placed().isMeasured() ? "metres" : "length";
    }

    public static Sheet of(Survey survey, String plan) {
        BillSheet bill = ofWhole(survey, plan);
        bill.rows.addAll(PhaseRows.of(
                survey.phases(),
                phase -> ofWhole(new Survey(phase), plan).rows.stream()
                        .filter(row -> "plan".equals(row.get(COLUMNS.indexOf("scope"))))
                        .toList()));
        return new Sheet("bill", bill.columns, bill.rows);
    }

    private static BillSheet ofWhole(Survey survey, String plan) {
        BillSheet bill = new BillSheet(survey);
        Plant plant = survey.plant();
        if (plant == null) {
            bill.addTrees(new Scope("plan", plan));
        } else {
            bill.columns.addAll(FIBRE_COLUMNS);
            bill.addPlant(plant, new Scope("plan", plan));
        }
        bill.addClasses();
        return bill;
    }

    private void addTrees(Scope plan) {
        addBill(survey.bill(), plan);
        addUnserved(plan);
        Map<Integer, Bill> bills = survey.billsByOffice();
        if (bills.size() > 1) {
            bills.forEach((office, bill) -> addBill(bill, new Scope("office", survey.nodeId(office))));
        }
    }

    private void addBill(Bill bill, Scope scope) {
        double[] costs = addingUp(bill.cost(), bill.trenchCost(), bill.dropCost(), bill.cableCost());
        add("trench", bill.trench(), unit, costs[0], scope);
        add("reused duct", bill.duct(), unit, 0, scope);
        add("cable", bill.cable(), unit, NONE, scope);
        add("drop", bill.drop(), unit, costs[1], scope);
        add("fibre", bill.fibre(), unit, bill.cableCost() > 0 ? costs[2] : NONE, scope);
        add("homes served", bill.homesServed(), "homes", NONE, scope);
        add("total cost", NONE, "", bill.cost(), scope);
        add("cost per home", NONE, "", bill.costPerHome(), scope);
    }

    /** Where the costs as they are printed would miss the total by a cent, the largest makes up for it. */
    private static double[] addingUp(double total, double... costs) {
        BigDecimal missing = Rounding.decimal(total);
        int largest = 0;
        for (int i = 0; i < costs.length; i++) {
            missing = missing.subtract(Rounding.decimal(costs[i]));
            largest = costs[i] > costs[largest] ? i : largest;
        }
        if (missing.abs().compareTo(HALF_A_CENT) >= 0) {
            costs[largest] = Rounding.decimal(costs[largest]).add(missing).doubleValue();
        }
        return costs;
    }

    /** The reasons that need a reach, a budget or equipment have a row only where they apply. */
    private void addUnserved(Scope plan) {
        for (Unserved.Reason reason : Unserved.Reason.values()) {
            double homes = survey.homesUnserved(reason);
            if (homes > 0 || reason.compareTo(Unserved.Reason.CUT_OFF) <= 0) {
                add("unserved: " + reason.label(), homes, "homes", NONE, plan);
            }
        }
    }

    private void addPlant(Plant plant, Scope plan) {
        FibreBill bill = survey.fibreBill();
        String note = plant.catalogue().isIllustrative() ? Plant.ILLUSTRATIVE : null;
        addMaterials(bill.ofPlan(), plan, note);
        addUnserved(plan);
        int[] offices = survey.placed().instance().nodes().roots();
        for (int office : offices) {
            if (offices.length > 1) {
                addMaterials(bill.ofOffice(office), new Scope("office", survey.nodeId(office)), note);
            }
            addMaterials(bill.sharedAt(office), new Scope("shared", survey.nodeId(office)), note);
        }
        for (Cabinet cabinet : plant.cabinets()) {
            addMaterials(bill.ofCabinet(cabinet), new Scope("cabinet", survey.nodeId(cabinet.node())), note);
        }
    }

    private void addMaterials(Materials materials, Scope scope, @Nullable String note) {
        for (Materials.Row row : materials.rows()) {
            Material material = row.material();
            add(
                    material.label(),
                    Rounding.quantity(row.quantity()),
                    material.unit(),
                    row.cost(),
                    scope,
                    row.size() == 0 ? null : Integer.valueOf(row.size()),
                    Rounding.price(row.unitPrice()),
                    material.line());
        }
        boolean hasHomes = !scope.kind().equals("shared");
        if (hasHomes) {
            add("homes served", materials.homesServed(), "homes", NONE, scope);
        }
        add("total cost", null, null, materials.total(), scope, null, null, null, note);
        if (hasHomes) {
            add("cost per home", NONE, "", materials.costPerHome(), scope);
        }
    }

    private void addClasses() {
        Map<String, List<Segment>> trenches = new TreeMap<>();
        for (Segment segment : survey.segments()) {
            MapEdges.Street street = survey.placed().street(segment.edge());
            if (street != null && segment.use() == Segment.Use.TRENCH) {
                trenches.computeIfAbsent(street.roadClass(), unseen -> new ArrayList<>())
                        .add(segment);
            }
        }
        if (trenches.keySet().stream().anyMatch(roadClass -> !roadClass.isEmpty())) {
            trenches.forEach((roadClass, segments) -> add(
                    "along this class",
                    segments.stream().mapToDouble(Segment::length).sum(),
                    unit,
                    segments.stream().mapToDouble(Segment::cost).sum(),
                    new Scope("road class", roadClass)));
        }
    }

    private void add(String item, double quantity, String quantityUnit, double cost, Scope scope) {
        add(
                item,
                Rounding.figure(quantity),
                quantityUnit.isEmpty() ? null : quantityUnit,
                Rounding.figure(cost),
                scope);
    }

    private void add(
            String item,
            @Nullable BigDecimal quantity,
            @Nullable String quantityUnit,
            @Nullable BigDecimal cost,
            Scope scope,
            @Nullable Object... more) {
        List<@Nullable Object> row =
                new ArrayList<>(Sheet.row(item, quantity, quantityUnit, cost, scope.kind(), scope.name()));
        row.addAll(Sheet.row(more));
        row.addAll(Sheet.row(new Object[columns.size() - row.size()]));
        rows.add(row);
    }
}
