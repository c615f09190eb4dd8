package dev.trunkline.files.export;

import static dev.trunkline.files.export.FibreDesigns.features;
import static dev.trunkline.files.export.FibreDesigns.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.series.RolloutSearch;
import dev.trunkline.core.solve.SolveOptions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A crew that follows the exports of each phase never takes anything out, and never needs more than the phase's budget. */
class RolloutExportsTest {
    private static final List<List<VerifiedDesign>> ROLLOUTS =
            IntStream.range(0, 4).mapToObj(RolloutExportsTest::rollout).toList();

    private static List<VerifiedDesign> rollout(int seed) {
        VerifiedDesign village = FibreDesigns.village(seed);
        double share = village.costing().spend() / 4;
        return RolloutSearch.find(
                village.instance(),
                List.of(share, share, share, share),
                SolveOptions.of("auto").withThreads(1).withWorkLimit(600_000));
    }

    private static VerifiedDesign last(List<VerifiedDesign> phases) {
        return phases.get(phases.size() - 1);
    }

    private static int phase(Map<String, ?> item) {
        return Integer.parseInt(item.get("phase").toString());
    }

    private static Stream<Map<String, String>> items(List<Map<String, String>> bill, String scope) {
        return bill.stream()
                .filter(row ->
                        row.get("scope").equals(scope) && !row.get("line").isEmpty());
    }

    private static double sum(Stream<Map<String, String>> rows, String column) {
        return rows.map(row -> new BigDecimal(row.get(column)))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    @Test
    void someRoomIsBoughtAheadAndAllOfItIsUsedInTheEnd() {
        assertThat(ROLLOUTS)
                .anyMatch(phases -> phases.get(0).installed().spend()
                        > phases.get(0).costing().spend() + 1);
        assertThat(ROLLOUTS)
                .allMatch(phases -> last(phases).installed().spend()
                        == last(phases).costing().spend());
    }

    @Test
    void eachPhasesBillOnlyBuysAndSumsToWhatItPaysWithinItsBudget() {
        for (List<VerifiedDesign> phases : ROLLOUTS) {
            List<Map<String, String>> bill = rows(last(phases), ExportForm.CSV);
            assertThat(items(bill, "phase"))
                    .noneMatch(row -> row.get("quantity").startsWith("-")
                            || row.get("cost").startsWith("-"));
            assertThat(sum(items(bill, "phase"), "cost")).isEqualTo(sum(items(bill, "plan"), "cost"));
            for (VerifiedDesign design : phases) {
                Phase place = Phase.of(design);
                double billed =
                        sum(items(bill, "phase").filter(row -> row.get("name").equals("" + place.number())), "cost");
                assertThat(billed).isCloseTo(place.pays(design), within(0.0101)).isLessThan(place.budget() + 0.0101);
                assertThat(place.added(design, Costing::spend)).isLessThan(place.budget() + 1e-6);
            }
        }
    }

    @Test
    void eachPhaseHasJustTheItemsThatTheLastMapGivesItInTheirLastSizes() {
        for (List<VerifiedDesign> phases : ROLLOUTS) {
            for (String kind : List.of("cabinet", "terminal", "cable", "closure")) {
                List<Map<String, Object>> atTheEnd = features(last(phases), kind);
                for (VerifiedDesign design : phases) {
                    assertThat(features(design, kind).stream().map(RolloutExportsTest::asBought))
                            .containsExactlyInAnyOrderElementsOf(atTheEnd.stream()
                                    .filter(item ->
                                            phase(item) <= Phase.of(design).number())
                                    .map(RolloutExportsTest::asBought)
                                    .toList());
                }
            }
        }
    }

    private static String asBought(Map<String, Object> item) {
        return Stream.of("id", "phase", "sizes", "size", "from", "to")
                .map(item::get)
                .toList()
                .toString();
    }

    @Test
    void noSpliceIsEverRedoneAndEachUsesASplitterThatStands() {
        for (List<VerifiedDesign> phases : ROLLOUTS) {
            List<Map<String, String>> atTheEnd = rows(last(phases), ExportForm.SPLICES);
            assertThat(atTheEnd.stream().map(row -> row.get("splitter") + " " + row.get("splitter_port")))
                    .doesNotHaveDuplicates();
            for (VerifiedDesign design : phases) {
                List<Map<String, String>> splices = rows(design, ExportForm.SPLICES);
                assertThat(splices)
                        .hasSize((int) design.costing().homesServed())
                        .isEqualTo(atTheEnd.stream()
                                .filter(row -> phase(row) <= Phase.of(design).number())
                                .toList());
                assertThat((double) splices.stream()
                                .map(row -> row.get("splitter"))
                                .distinct()
                                .count())
                        .isEqualTo(sum(
                                items(rows(design, ExportForm.CSV), "plan")
                                        .filter(row -> row.get("item").equals("splitter")),
                                "quantity"));
            }
        }
    }
}
