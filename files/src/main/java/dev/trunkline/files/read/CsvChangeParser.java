package dev.trunkline.files.read;

import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Row;
import dev.trunkline.files.read.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** Reads new prizes from a table of node ids, and whether the nodes are required if it says so. */
final class CsvChangeParser {
    private static final Column ID = Column.text("id", "node", "node id", "name");
    private static final Column PRIZE = Column.number("prize", "revenue", "value");
    private static final Column REQUIRED = Column.text("required");

    private CsvChangeParser() {}

    static InstanceChange parse(InputStream text, Source source) throws IOException {
        Table table = Table.parse(text, source, List.of(ID, PRIZE, REQUIRED), List.of(ID, PRIZE));
        table.require(ID, table.has(REQUIRED) ? REQUIRED : PRIZE);
        InstanceChange change = InstanceChange.empty();
        table.forEachRow(row -> readRow(row, table, change));
        if (!table.otherHeadings().isEmpty()) {
            source.note("these columns were not used: " + String.join(", ", table.otherHeadings()));
        }
        return change;
    }

    /** Where it is the only value, a blank prize could mean zero or no change, so it is refused. */
    private static void readRow(Row row, Table table, InstanceChange change) {
        if (!row.isBlank(REQUIRED)) {
            put(row, change.required(), row.flag(REQUIRED));
        }
        if (!row.isBlank(PRIZE) || (table.has(PRIZE) && row.isBlank(REQUIRED))) {
            double prize = row.number(PRIZE);
            InstanceCheck.checkAmount("node " + Quote.of(row.text(ID)), "prize", prize);
            put(row, change.prizes(), prize);
        }
    }

    private static <T> void put(Row row, Map<String, T> values, T value) {
        T earlier = values.put(row.text(ID), value);
        if (earlier != null && !earlier.equals(value)) {
            throw row.error("node " + Quote.of(row.text(ID)) + " has a different value on an earlier line");
        }
    }
}
