package dev.trunkline.files.export;

import static dev.trunkline.files.export.FibreDesigns.export;
import static dev.trunkline.files.export.FibreDesigns.features;
import static dev.trunkline.files.export.FibreDesigns.rows;
import static dev.trunkline.files.export.FibreDesigns.verify;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.survey.Material;
import dev.trunkline.files.survey.Survey;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** The bill, the splice table and the map of solved villages, held against the verifier and against each other. */
class FibreExportsTest {
    private static final List<VerifiedDesign> VILLAGES =
            IntStream.range(0, 8).mapToObj(FibreDesigns::village).toList();

    private static List<Map<String, String>> where(List<Map<String, String>> rows, String column, String... values) {
        return rows.stream()
                .filter(row -> List.of(values).contains(row.get(column)))
                .toList();
    }

    private static List<Map<String, String>> items(List<Map<String, String>> rows) {
        return rows.stream().filter(row -> !row.get("line").isEmpty()).toList();
    }

    private static BigDecimal sum(List<Map<String, String>> rows, String column) {
        return rows.stream().map(row -> new BigDecimal(row.get(column))).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Map<List<String>, List<Map<String, String>>> by(List<Map<String, String>> rows, String... columns) {
        return rows.stream()
                .collect(groupingBy(row -> Stream.of(columns).map(row::get).toList()));
    }

    private static int number(Map<String, ?> row, String column) {
        return Integer.parseInt(row.get(column).toString());
    }

    @Test
    void theVillagesHoldEveryMaterialAndSomeCablesSideBySide() {
        List<Map<String, String>> all = VILLAGES.stream()
                .flatMap(design -> rows(design, ExportForm.CSV).stream())
                .toList();
        assertThat(by(items(all), "item")).hasSize(Material.values().length - 1);
        assertThat(VILLAGES)
                .anyMatch(design -> new Survey(design)
                        .plant()
                        .sections()
                        .anyMatch(section -> section.mix().size() > 1));
    }

    @Test
    void everyPrintedRowAddsUpToTheSpend() {
        for (VerifiedDesign design : VILLAGES) {
            List<Map<String, String>> bill = rows(design, ExportForm.CSV);
            BigDecimal spend = BigDecimal.valueOf(design.costing().spend()).setScale(2, RoundingMode.HALF_EVEN);
            by(bill, "scope", "name")
                    .values()
                    .forEach(part -> assertThat(sum(items(part), "cost"))
                            .isEqualByComparingTo(sum(where(part, "item", "total cost"), "cost")));
            for (String[] scopes : new String[][] {{"plan"}, {"office"}, {"cabinet", "shared"}}) {
                List<Map<String, String>> items = items(where(bill, "scope", scopes));
                assertThat(sum(items, "cost")).isEqualByComparingTo(spend);
                design.costing().lines().stream()
                        .filter(line -> !line.name().equals("prizesMissed"))
                        .forEach(line -> assertThat(sum(where(items, "line", line.name()), "cost")
                                        .doubleValue())
                                .isCloseTo(line.amount(), within(0.01)));
            }
            for (Map<String, String> row : items(bill)) {
                assertThat(Double.parseDouble(row.get("quantity")) * Double.parseDouble(row.get("unit_price")))
                        .isCloseTo(Double.parseDouble(row.get("cost")), within(0.02));
            }
        }
    }

    @Test
    void noFibreOrPortIsUsedTwice() {
        for (VerifiedDesign design : VILLAGES) {
            List<Map<String, String>> splices = rows(design, ExportForm.SPLICES);
            assertThat(splices)
                    .hasSize(IntStream.of(design.solution().layers().get(2).nodes())
                            .map(node -> (int) design.instance().nodes().homes(node))
                            .sum());
            for (String pair : List.of(
                    "premises home",
                    "terminal terminal_port",
                    "cable fibre",
                    "cabinet cabinet_port",
                    "cabinet_cable cabinet_fibre",
                    "splitter splitter_port")) {
                assertThat(by(splices, pair.split(" "))).as(pair).hasSize(splices.size());
            }
            int splitters = by(splices, "splitter").size();
            assertThat(by(splices, "office", "office_port")).hasSize(splitters);
            assertThat(by(splices, "feeder_cable", "feeder_fibre")).hasSize(splitters);
            assertThat(by(splices, "splitter", "office", "office_port", "feeder_cable", "feeder_fibre"))
                    .hasSize(splitters);
            assertThat(splices).allMatch(row -> number(row, "splitter_port") <= 4);
        }
    }

    @Test
    void theSplicesFitWhatTheBillBuys() {
        for (VerifiedDesign design : VILLAGES) {
            List<Map<String, String>> splices = rows(design, ExportForm.SPLICES);
            List<Map<String, String>> bill = rows(design, ExportForm.CSV);
            by(splices, "cabinet").forEach((cabinet, own) -> {
                List<Map<String, String>> bought = where(where(bill, "scope", "cabinet"), "name", cabinet.get(0));
                assertThat(sum(where(bought, "item", "splitter"), "quantity").intValue())
                        .isEqualTo(by(own, "splitter").size());
                for (String site : List.of("cabinet", "terminal")) {
                    int ports = where(bought, "item", site).stream()
                            .mapToInt(row -> number(row, "size") * number(row, "quantity"))
                            .sum();
                    List<Map<String, Object>> sites = features(design, site).stream()
                            .filter(feature -> feature.get(site.equals("cabinet") ? "id" : "cabinet")
                                    .equals(cabinet.get(0)))
                            .toList();
                    assertThat(sites.stream()
                                    .mapToInt(feature -> number(feature, "ports"))
                                    .sum())
                            .isEqualTo(ports);
                    sites.forEach(feature -> assertThat(
                                    where(own, site, feature.get("id").toString()))
                            .allMatch(row -> 110 * number(row, site + "_port") <= 100 * number(feature, "ports")));
                }
            });
            for (Map<String, String> row :
                    where(where(bill, "scope", "plan"), "item", "feeder cable", "distribution cable")) {
                assertThat(features(design, "cable").stream()
                                .filter(cable -> cable.get("tier").equals(row.get("line"))
                                        && number(cable, "size") == number(row, "size"))
                                .mapToDouble(cable -> (Double) cable.get("metres"))
                                .sum())
                        .isCloseTo(Double.parseDouble(row.get("quantity")), within(0.001));
            }
        }
    }

    /** Follows each home's fibre from cable to cable, by the ports that the map says each carries. */
    @Test
    void eachHomesLightRunsUnbrokenFromItsOffice() {
        for (VerifiedDesign design : VILLAGES) {
            List<Map<String, Object>> cables = features(design, "cable");
            for (Map<String, String> home : rows(design, ExportForm.SPLICES)) {
                double metres = follow(
                                cables,
                                cable -> cable.get("tier").equals("feeder"),
                                home,
                                "office",
                                "cabinet",
                                "feeder_")
                        + follow(
                                cables,
                                cable -> cable.get("tier").equals("distribution"),
                                home,
                                "cabinet",
                                "terminal",
                                "")
                        + cables.stream()
                                .filter(cable -> cable.get("id").equals(home.get("premises") + "/drop"))
                                .mapToDouble(cable -> (Double) cable.get("metres"))
                                .sum();
                assertThat(Double.parseDouble(home.get("light_path_metres"))).isCloseTo(metres, within(0.01));
                assertThat(Double.parseDouble(home.get("loss_db")))
                        .isCloseTo(17.1 + 2.5 + 0.35 * metres / 1000, within(0.001));
            }
        }
    }

    private static double follow(
            List<Map<String, Object>> cables,
            Predicate<Map<String, Object>> isOfTier,
            Map<String, String> home,
            String source,
            String end,
            String prefix) {
        int port = number(home, source + "_port");
        List<Map<String, Object>> carrying = cables.stream()
                .filter(isOfTier)
                .filter(cable -> cable.get(source).equals(home.get(source))
                        && cable.containsKey("first_port")
                        && number(cable, "first_port") <= port
                        && port < number(cable, "first_port") + number(cable, "fibres"))
                .toList();
        Object at = home.get(source);
        for (Map<String, Object> cable : carrying) {
            assertThat(cable.get("from")).isEqualTo(at);
            assertThat(number(cable, "fibres")).isLessThanOrEqualTo(number(cable, "size"));
            at = cable.get("to");
            if (at.equals(home.get(end))) {
                assertThat(List.of(cable.get("id"), port - number(cable, "first_port") + 1))
                        .containsExactly(home.get(prefix + "cable"), number(home, prefix + "fibre"));
            }
        }
        assertThat(at).isEqualTo(home.get(end));
        return carrying.stream()
                .mapToDouble(cable -> (Double) cable.get("metres"))
                .sum();
    }

    @Test
    void eachAreaCoversItsPremises() {
        for (VerifiedDesign design : VILLAGES) {
            Map<Object, Geometry> areas = new HashMap<>();
            for (MapFeature feature : DesignFeatures.of(new Survey(design))) {
                Object cabinet = feature.properties().get("cabinet");
                if (feature.kind().equals("cabinet area")) {
                    assertThat(feature.geometry().isValid()).isTrue();
                    areas.put(cabinet, feature.geometry());
                } else if (cabinet != null) {
                    assertThat(areas.get(cabinet).covers(feature.geometry())
                                    || feature.kind().equals("cable"))
                            .isTrue();
                }
            }
            assertThat(areas).hasSize(design.solution().layers().get(0).size());
        }
    }

    @Test
    void verifyReadsBothFormsBack() {
        for (VerifiedDesign design : VILLAGES) {
            for (ExportForm form : List.of(ExportForm.JSON, ExportForm.GEOJSON)) {
                assertThat(verify(design.instance(), export(design, form))
                                .requireValid()
                                .objective())
                        .isCloseTo(design.objective(), within(1e-6));
            }
        }
        VerifiedDesign design = VILLAGES.get(0);
        assertThat(verify(
                                design.instance(),
                                export(design, ExportForm.GEOJSON)
                                        .replaceFirst("\"terminal\":\"[^\"]*\"", "\"terminal\":\"\""))
                        .valid())
                .isFalse();
    }

    @Test
    void aSuppliersPricesAreNotCalledIllustrative() {
        // The village has no place on Earth, which KML needs.
        for (ExportForm form : EnumSet.complementOf(EnumSet.of(ExportForm.KML))) {
            assertThat(export(VILLAGES.get(0), form)).doesNotContain("are illustrative");
        }
    }
}
