package dev.trunkline.files.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.files.read.Source;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Column ID = Column.text("id", "name");
    private static final Column PRIZE = Column.number("prize", "value");
    private static final List<String> EXPECTED = List.of("Mäki=1500.0", "b=2.5");

    private static List<String> rows(Source source) {
        return Table.read(source, List.of(ID, PRIZE), table -> {
            table.require(ID, PRIZE);
            List<String> rows = new ArrayList<>();
            table.forEachRow(row -> rows.add(row.text(ID) + "=" + row.number(PRIZE)));
            return rows;
        });
    }

    private static List<String> rows(String text) {
        return rows(Source.of("t.csv", text.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,prize\nMäki,1500\nb,2.5",
                "\ufeffValue (EUR);NAME\r\n1.500;Mäki\r\n;\r\n2,5;b\r\n",
                "sep=|\nid|prize\nMäki|1 500\nb|2.5\n",
                "Prize\n\nMade in May, by us\nid\tprize\nMäki\t1,500\nb\t2.5\nTotal\t1502.5\n",
                "id, prize\rMäki, \"$1,500.00\"\r# checked\rid, prize\rb, 2.5\r",
                "\"id\";\"prize\"\n\"Mäki\";\"1500\"\n\"b\";\"2,5\"\n"
            })
    void readsWhatSpreadsheetsSave(String text) {
        assertThat(rows(text)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void readsOtherEncodings(String charset) {
        byte[] bytes = "id,prize\nMäki,1500\nb,2.5".getBytes(Charset.forName(charset));
        assertThat(rows(Source.of("t.csv", bytes))).isEqualTo(EXPECTED);
    }

    @Test
    void saysWhichCodePageItAssumedAndTakesAnother() {
        Charset polish = Charset.forName("windows-1250");
        byte[] bytes = "id,prize\nŁódź,1".getBytes(polish);
        List<String> notes = new ArrayList<>();
        rows(Source.of("t.csv", bytes).withNotes(notes::add));
        assertThat(notes).singleElement().asString().contains("Windows-1252", "--encoding");
        assertThat(rows(Source.of("t.csv", bytes).withCodePage(polish))).containsExactly("Łódź=1.0");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Москва", "GBK,上海市", "windows-1253,Αθήνα"})
    void asksForTheCodePageOfAnotherAlphabet(Charset charset, String town) {
        byte[] bytes = ("id,prize\n" + town + ",1").getBytes(charset);
        assertThatThrownBy(() -> rows(Source.of("t.csv", bytes))).hasMessageContainingAll("line 2", "--encoding");
        assertThat(rows(Source.of("t.csv", bytes).withCodePage(charset))).containsExactly(town + "=1.0");
    }

    @Test
    void refusesWhatIsAmbiguous() {
        byte[] mixed = "id,prize\nMäki,1\n?,2".getBytes(StandardCharsets.UTF_8);
        mixed[mixed.length - 3] = (byte) 0xE4;
        assertThatThrownBy(() -> rows(Source.of("t.csv", mixed))).hasMessageContaining("line 3: has a byte");
        assertThatThrownBy(() -> rows("id;prize\n\na;1.500")).hasMessageContainingAll("t.csv: line 3", "\"1.500\"");
        assertThatThrownBy(() -> rows("id,prize\na,\"1,500\"")).hasMessageContaining("1500 or 1.5");
        assertThatThrownBy(() -> rows("id,prize\na,2,5")).hasMessageContaining("line 2: has 3 cells");
        assertThatThrownBy(() -> rows("id,prize,Prize\na,2,5")).hasMessageContaining("two columns");
        assertThatThrownBy(() -> rows("id,worth\na,2")).hasMessageContaining("no column is named \"prize\"");
    }
}
