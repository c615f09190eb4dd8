package dev.trunkline.files.survey;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.Catalogue.Size;
import dev.trunkline.core.graph.CompensatedSum;
import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.Costing;
import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Terminal;
import dev.trunkline.files.plant.Tier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the materials of a fibre design, and charges each to one part: a cabinet, or what an office's cabinets share.
 * A cabinet has its own equipment and cables, and the trenches and closures that nothing else uses.
 */
public final class FibreBill {
    private static final double RELATIVE_ROUNDING = 1e-9;

    private final Plant plant;
    private final Map<Item, Map<Part, Tally>> tallies = new TreeMap<>(Item.ORDER);
    private final Map<Part, List<Materials.Row>> rowsByPart = new HashMap<>();
    private final int[] offices;

    /** A trench has no one price, which is then NaN. */
    private record Item(Material material, int size, double price) {
        static final Comparator<Item> ORDER = Comparator.comparing(Item::material)
                .thenComparingInt(Item::size)
                .thenComparingDouble(Item::price);
    }

    private record Part(int office, int cabinet) {}

    private static final class Tally {
        final CompensatedSum quantity = new CompensatedSum();
        final CompensatedSum cost = new CompensatedSum();
    }

    FibreBill(VerifiedDesign design, Plant plant, List<Segment> segments) {
        this.plant = plant;
        this.offices = design.instance().nodes().roots();
        segments.forEach(this::countTrench);
        plant.cabinets().forEach(this::countCabinet);
        plant.sections()
                .filter(section -> section.tier() == Tier.FEEDER)
                .forEach(section -> buy(
                        new Part(section.source(), Plant.NONE),
                        Material.FEEDER_CABLE,
                        section.mix(),
                        section.route().metres()));
        plant.closures()
                .forEach(closure -> buy(
                        new Part(closure.office(), closure.cabinet()),
                        Material.CLOSURE,
                        0,
                        plant.catalogue().closureCost(),
                        1));
        roundTo(design.installed());
    }

    private void countTrench(Segment segment) {
        Material material = switch (segment.use()) {
            case TRENCH -> Material.TRENCH;
            case DROP -> Material.DROP_TRENCH;
            case DUCT -> Material.REUSED_DUCT;
        };
        add(
                new Part(segment.root(), plant.soleCabinetOf(segment.edge())),
                new Item(material, 0, Double.NaN),
                segment.length(),
                segment.cost());
    }

    private void countCabinet(Cabinet cabinet) {
        Catalogue catalogue = plant.catalogue();
        Part part = new Part(cabinet.office(), cabinet.node());
        buy(part, Material.CABINET, cabinet.mix(), 1);
        buy(
                part,
                Material.SPLITTER,
                catalogue.splitter().ratio(),
                catalogue.splitter().cost(),
                cabinet.splitters());
        buy(part, Material.OFFICE_PORT, 0, catalogue.officePortCost(), cabinet.splitters());
        cabinet.distribution()
                .forEach(section -> buy(
                        part,
                        Material.DISTRIBUTION_CABLE,
                        section.mix(),
                        section.route().metres()));
        for (Terminal terminal : cabinet.terminals()) {
            buy(part, Material.TERMINAL, terminal.mix(), 1);
            terminal.drops()
                    .forEach(drop -> buy(
                            part,
                            Material.DROP_CABLE,
                            0,
                            catalogue.drop().costPerMetre(),
                            drop.homes() * drop.route().metres()));
        }
    }

    private void buy(Part part, Material material, List<Size> mix, double each) {
        mix.forEach(size -> buy(part, material, size.capacity(), size.cost(), each));
    }

    private void buy(Part part, Material material, int size, double price, double quantity) {
        add(part, new Item(material, size, price), quantity, quantity * price);
    }

    private void add(Part part, Item item, double quantity, double cost) {
        if (quantity > 0 || cost > 0) {
            Tally tally = tallies.computeIfAbsent(item, unseen -> new LinkedHashMap<>())
                    .computeIfAbsent(part, unseen -> new Tally());
            tally.quantity.add(quantity);
            tally.cost.add(cost);
        }
    }

    /** Shares the spend's cents among the lines, a line's among its items, and an item's among the parts. */
    private void roundTo(Costing costing) {
        Map<String, Double> lines = new LinkedHashMap<>();
        costing.lines().stream()
                .filter(line -> line.heading() != CostLine.Heading.MISSED)
                .forEach(line -> lines.put(line.name(), line.amount()));
        Map<Item, BigDecimal> costByItem = new TreeMap<>(Item.ORDER);
        Cents.share(Cents.nearest(costing.spend()), lines)
                .forEach((line, cost) ->
                        costByItem.putAll(Cents.share(cost, itemsOf(line, lines.getOrDefault(line, 0.0)))));
        costByItem.forEach((item, cost) -> {
            Map<Part, Tally> parts = tallies.getOrDefault(item, Map.of());
            Map<Part, BigDecimal> shares = Cents.share(cost, mapped(parts, tally -> tally.cost.value()));
            parts.forEach((part, tally) -> {
                double quantity = tally.quantity.value();
                double price = Double.isNaN(item.price()) ? tally.cost.value() / quantity : item.price();
                rowsByPart
                        .computeIfAbsent(part, unseen -> new ArrayList<>())
                        .add(new Materials.Row(
                                item.material(),
                                item.size(),
                                quantity,
                                price,
                                shares.getOrDefault(part, BigDecimal.ZERO)));
            });
        });
    }

    /** Rounding must not hide a count that differs from the verifier's. */
    private Map<Item, Double> itemsOf(String line, double verified) {
        Map<Item, Double> items = mapped(
                tallies,
                parts -> parts.values().stream()
                        .mapToDouble(tally -> tally.cost.value())
                        .sum());
        items.keySet().removeIf(item -> !item.material().line().equals(line));
        double counted =
                items.values().stream().mapToDouble(Double::doubleValue).sum();
        if (Math.abs(counted - verified) > RELATIVE_ROUNDING * verified) {
            throw new IllegalStateException(
                    "the bill counts " + counted + " for " + line + ", and the verifier " + verified);
        }
        return items;
    }

    private static <K, V> Map<K, Double> mapped(Map<K, V> map, Function<V, Double> amountOf) {
        Map<K, Double> amounts = new LinkedHashMap<>();
        map.forEach((key, value) -> amounts.put(key, amountOf.apply(value)));
        return amounts;
    }

    public Materials ofPlan() {
        return sum(IntStream.of(offices).mapToObj(this::ofOffice));
    }

    /** Its cabinets, and what they share. */
    public Materials ofOffice(int office) {
        return sum(Stream.concat(
                Stream.of(sharedAt(office)),
                plant.cabinets().stream()
                        .filter(cabinet -> cabinet.office() == office)
                        .map(this::ofCabinet)));
    }

    public Materials ofCabinet(Cabinet cabinet) {
        return new Materials(
                rowsByPart.getOrDefault(new Part(cabinet.office(), cabinet.node()), List.of()), cabinet.homes());
    }

    /** An office's feeder, and the trenches and closures that are not one cabinet's alone. */
    public Materials sharedAt(int office) {
        return new Materials(rowsByPart.getOrDefault(new Part(office, Plant.NONE), List.of()), 0);
    }

    private static Materials sum(Stream<Materials> parts) {
        Map<Item, Materials.Row> rows = new TreeMap<>(Item.ORDER);
        int homes = 0;
        for (Materials part : parts.toList()) {
            homes += part.homesServed();
            part.rows()
                    .forEach(row -> rows.merge(
                            new Item(row.material(), row.size(), row.size() == 0 ? 0 : row.unitPrice()),
                            row,
                            FibreBill::sum));
        }
        return new Materials(List.copyOf(rows.values()), homes);
    }

    private static Materials.Row sum(Materials.Row one, Materials.Row other) {
        double quantity = one.quantity() + other.quantity();
        BigDecimal cost = one.cost().add(other.cost());
        double price = one.unitPrice() == other.unitPrice()
                ? one.unitPrice()
                : (one.quantity() * one.unitPrice() + other.quantity() * other.unitPrice()) / quantity;
        return new Materials.Row(
                one.material(),
                one.size(),
                quantity,
                Double.isFinite(price) ? price : cost.doubleValue() / quantity,
                cost);
    }
}
