package dev.trunkline.files.export;

import static dev.trunkline.files.export.FibreDesigns.drawn;
import static dev.trunkline.files.export.FibreDesigns.export;
import static dev.trunkline.files.export.FibreDesigns.features;
import static dev.trunkline.files.export.FibreDesigns.read;
import static dev.trunkline.files.export.FibreDesigns.rows;
import static dev.trunkline.files.export.FibreDesigns.verify;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.api.files.DesignWriter;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.read.Overrides;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports whose right content can be worked out on paper. */
class SmallExportsTest {
    /**
     * <pre>
     *              barred
     *                | 200
     * office -100- joint -10- passed -20- =flats -16000- remote      island
     * </pre>
     */
    private static final Instance STREET = read("""
    {'problem': 'fibre',
     'nodes': [{'id': 'office', 'root': true}, {'id': 'joint'}, {'id': 'passed', 'prize': 5},
               {'id': '=flats', 'homes': 3, 'required': true}, {'id': 'remote', 'prize': 1e9},
               {'id': 'barred', 'prize': 1e9, 'site': false}, {'id': 'island', 'prize': 1}],
     'edges': [{'from': 'office', 'to': 'joint', 'cost': 100}, {'from': 'joint', 'to': 'passed', 'cost': 10},
               {'from': 'passed', 'to': '=flats', 'cost': 20}, {'from': '=flats', 'to': 'remote', 'cost': 16000},
               {'from': 'joint', 'to': 'barred', 'cost': 200}]}""");

    private static final VerifiedDesign DESIGN = drawn(
            STREET, new int[] {0, 1, 2}, new int[][] {{0}, {Layer.NONE}}, new int[][] {{1}, {0}}, new int[][] {{3}, {1}
            });

    @Test
    void onlyPremisesUnderATerminalAreServedAndEachOtherHasItsReason() {
        assertThat(export(DESIGN, ExportForm.JSON).replace('"', '\''))
                .contains(
                        "'homesServed':3,'homes':7",
                        "{'id':'passed','reason':'not worth its cost'}",
                        "{'id':'remote','reason':'beyond reach','distance':16130,'reach':15428.57}",
                        "{'id':'barred','reason':'no site for a terminal'}",
                        "{'id':'island','reason':'cut off from every office'}",
                        "'terminal':'joint','cabinet':'office','office':'office','dropMetres':30,'lightPathMetres':130,'lossDb':19.646");
        assertThat(features(DESIGN, "premises"))
                .filteredOn(premises -> premises.get("id").equals("passed"))
                .singleElement()
                .satisfies(passed ->
                        assertThat(passed).containsEntry("served", false).doesNotContainKeys("terminal", "office"));
    }

    @Test
    void theBillListsEachItemAtItsPrice() {
        assertThat(export(DESIGN, ExportForm.CSV).lines())
                .startsWith(
                        "item,quantity,unit,cost,scope,name,size,unit_price,line,note",
                        "trench,130,metres,130.00,plan,plan,,1,trench,",
                        "distribution cable,100,metres,200.00,plan,plan,12,2,distribution,",
                        "drop cable,90,metres,54.00,plan,plan,,0.6,drops,",
                        "cabinet,1,pieces,4500.00,plan,plan,96,4500,cabinets,",
                        "splitter,1,pieces,150.00,plan,plan,32,150,splitters,",
                        "office port,1,pieces,1200.00,plan,plan,,1200,splitters,",
                        "terminal,1,pieces,250.00,plan,plan,4,250,terminals,");
    }

    @Test
    void defaultPricesAreCalledIllustrative() {
        for (ExportForm form : List.of(ExportForm.JSON, ExportForm.GEOJSON, ExportForm.CSV, ExportForm.SVG)) {
            assertThat(export(DESIGN, form)).contains("prices are illustrative");
        }
    }

    @Test
    void aSpliceRowLeadsFromTheHomeToTheOfficeAndHoldsNoFormula() {
        assertThat(export(DESIGN, ExportForm.SPLICES).lines())
                .hasSize(4)
                .endsWith("'=flats,3,,joint,3,D1,3,12,office,3,D1,3,office/S1,3,office/feed,1,office,1,130,19.646");
    }

    @Test
    void javaCallersGetTheSpliceTable() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DesignWriter.of(ApiBridge.get().design(DESIGN)).write("splices", bytes);
        assertThat(bytes.toString(StandardCharsets.UTF_8)).isEqualTo(export(DESIGN, ExportForm.SPLICES));
    }

    @Test
    void aDesignThatBuildsNothingHasEveryExport() {
        VerifiedDesign nothing = solve(
                "{'problem': 'fibre', 'nodes': [{'id': 'o', 'root': true, 'x': 0, 'y': 0}, {'id': 'a', 'prize': 1, 'x': 3, 'y': 4}], 'edges': [{'from': 'o', 'to': 'a', 'cost': 5}]}");
        assertThat(export(nothing, ExportForm.CSV)).contains("total cost,,,0.00,plan");
        assertThat(rows(nothing, ExportForm.SPLICES)).isEmpty();
        assertThat(export(nothing, ExportForm.SVG)).contains("0 of 1").doesNotContain("NaN");
        assertThat(verify(nothing.instance(), export(nothing, ExportForm.GEOJSON))
                        .requireValid()
                        .objective())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "splices.csv,SPLICES",
        "out/North.Splice.CSV,SPLICES",
        "splice-table.csv,SPLICES",
        "splices/bill.csv,CSV",
        "spliced.csv,CSV",
        "splices.json,JSON"
    })
    void theSpliceTableIsChosenByName(String file, ExportForm form) {
        assertThat(ExportForm.ofFile(file)).contains(form);
    }

    private static VerifiedDesign solve(String json) {
        return Engine.solve(read(json), SolveOptions.of("auto").withThreads(1).withWorkLimit(1_000_000));
    }

    @ParameterizedTest
    @CsvSource({"false,'fibre,10,length,20,'", "true,'fibre,40,length,80,'"})
    void theBillOfCableTrenchCountsTheCablesThatItsObjectiveCharges(boolean perHome, String row) {
        VerifiedDesign design = solve(
                "{'problem': 'cable-trench', 'cableCost': 2, 'cablePerHome': " + perHome
                        + ", 'nodes': [{'id': 'o', 'root': true}, {'id': 'a', 'required': true, 'homes': 4}], 'edges': [{'from': 'o', 'to': 'a', 'cost': 10}]}");
        assertThat(export(design, ExportForm.CSV)).contains(row, "homes served,4,");
        assertThatThrownBy(() -> export(design, ExportForm.SPLICES))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("only a fibre design");
    }

    @Test
    void aBudgetOrAReachIsGivenAsTheReasonInAnyProblem() {
        VerifiedDesign design = solve(
                "{'budget': 1, 'reach': 10, 'nodes': [{'id': 'o', 'root': true}, {'id': 'a', 'prize': 99}, {'id': 'b', 'prize': 99}], 'edges': [{'from': 'o', 'to': 'a', 'cost': 5}, {'from': 'a', 'to': 'b', 'cost': 7}]}");
        assertThat(features(design, "premises"))
                .extracting(home -> home.get("reason") + " " + home.get("distance_length"))
                .containsExactly("not chosen within the budget null", "beyond reach 12");
    }

    @Test
    void theRoundedRowsOfAnyBillAddUp() {
        VerifiedDesign design = solve(
                "{'problem': 'cable-trench', 'nodes': [{'id': 'o', 'root': true}, {'id': 'a'}], 'edges': [{'from': 'o', 'to': 'a', 'cost': 200.004, 'cable': 100.004}]}");
        assertThat(export(design, ExportForm.CSV))
                .contains("trench,100,length,200.01,", "fibre,100,length,100,", "total cost,,,300.01,");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void verifyFindsTheBranchPointsOfGeoJson(int dimensions) {
        Instance points = new Overrides("directed", List.of(), Map.of(), null, flag -> flag)
                .applyTo(read(dimensions == 2 ? "x,y\n0,0\n3,4\n4,3\n" : "x,y,z\n0,0,0\n3,4,2\n4,3,2\n"));
        VerifiedDesign design =
                Engine.solve(points, SolveOptions.of("auto").withThreads(1).withWorkLimit(1_000_000));
        assertThat(design.tree().branchPoints()).isNotEmpty();
        assertThat(verify(points, export(design, ExportForm.GEOJSON))
                        .requireValid()
                        .objective())
                .isEqualTo(design.objective());
    }
}
