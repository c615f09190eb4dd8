package dev.trunkline.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookReadingTest {
    private static byte[] book(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(file, "test", "1.0")) {
            content.accept(book);
        }
        return file.toByteArray();
    }

    private static Worksheet sheet(Workbook book, String name, List<?>... rows) {
        Worksheet sheet = book.newWorksheet(name);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].size(); column++) {
                Object cell = rows[row].get(column);
                if (cell instanceof Number number) {
                    sheet.value(row, column, number);
                } else if (cell instanceof Boolean flag) {
                    sheet.value(row, column, flag);
                } else {
                    sheet.value(row, column, cell.toString());
                }
            }
        }
        return sheet;
    }

    private static Worksheet edges(Workbook book, String name) {
        return sheet(
                book,
                name,
                List.of("Our links"),
                List.of(),
                List.of("From", "To", "Cost (€)", "built"),
                List.of(7, " b ", 1.234, true),
                List.of("b", 12345678901234L, "2,5", false, "", "ask Kim"),
                List.of("Total", "", 3.734));
    }

    @Test
    void aStoredNumberIsNeverAmbiguousAndAnIdKeepsItsDigits() throws IOException {
        Instance instance = Reading.read(
                book(book -> edges(book, "links").style(3, 0).format("000").set()));

        assertThat(IntStream.range(0, 3).mapToObj(instance.nodes().ids()::get))
                .containsExactly("007", "b", "12345678901234");
        assertThat(instance.edges().cost()).containsExactly(1.234, 2.5);
        assertThat(instance.edges().status()).containsExactly(Edges.BUILT, Edges.OPEN);
    }

    @Test
    void eachTableFindsItsSheet() throws IOException {
        byte[] file = book(book -> {
            sheet(book, "about", List.of("name"), List.of("A plan"));
            edges(book, "old").setVisibilityState(VisibilityState.HIDDEN);
            edges(book, "links");
            sheet(book, "places", List.of("id", "prize"), List.of(7, 1), List.of("b", 2), List.of("12345678901234", 3));
        });

        assertThat(GraphTables.read(Source.of("a.xlsx", file), Source.of("a.xlsx", file))
                        .nodes()
                        .prize())
                .containsExactly(1, 2, 3);
    }

    @Test
    void twoSheetsThatFitNeedAName() throws IOException {
        byte[] file = book(book -> {
            edges(book, "north");
            edges(book, "south").value(3, 2, 9);
        });

        assertThatThrownBy(() -> InstanceReader.read(Source.of("a.xlsx", file), null))
                .hasMessageContainingAll("\"north\", \"south\"", "as in a.xlsx:north");
        assertThat(InstanceReader.read(Source.of("a.xlsx:South", file), null)
                        .edges()
                        .cost())
                .startsWith(9);
    }

    @Test
    void aDateOrAFormulaWithNoValueIsNoCost() throws IOException {
        Reading.assertRefused(
                book(book -> {
                    Worksheet sheet = edges(book, "links");
                    sheet.value(3, 2, LocalDate.of(2026, 5, 1));
                    sheet.style(3, 2).format("d-mmm").set();
                }),
                "line 4: \"Cost (€)\" must be a finite number, not \"2026-05-01\"");
        Reading.assertRefused(book(book -> edges(book, "links").formula(3, 2, "A1*2")), "never calculated");
    }

    @Test
    void aFormulaGivesItsSavedValue() {
        assertThat(Reading.read(TestFiles.workbook(TestFiles.seed("sheet/edges.xml")))
                        .edges()
                        .cost())
                .containsExactly(3);
    }

    @Test
    void refusesBombsEntitiesAndOtherKinds() {
        String sheet = new String(TestFiles.seed("sheet/edges.xml"), UTF_8);

        Reading.assertRefused(TestFiles.workbook(new byte[8 << 20]), "--max-compression-ratio");
        Reading.assertRefused(
                TestFiles.workbook(("<!DOCTYPE w [<!ENTITY e '3'>]>" + sheet.replace(">3<", ">&e;<")).getBytes(UTF_8)),
                "is no workbook that can be read");
        Reading.assertRefused(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 1}, "save it as .xlsx");
        Reading.assertRefused(TestFiles.zip("content.xml", "<a/>"), "save it as .xlsx");
        Reading.assertRefused(TestFiles.seed("streets/streets.gpkg"), "--streets");
    }
}
