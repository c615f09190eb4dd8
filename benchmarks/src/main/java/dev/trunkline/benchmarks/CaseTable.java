package dev.trunkline.benchmarks;

import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Row;
import dev.trunkline.files.read.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table with a row for each instance: its file, and the values to compare with. */
final class CaseTable {
    static final Column FILE = Column.text("file");

    private CaseTable() {}

    /** The rows whose file has {@code only} in its name. */
    static <T> List<T> read(Path file, String only, List<Column> values, Function<Row, T> toCase) {
        List<Column> columns = Stream.concat(Stream.of(FILE), values.stream()).toList();
        return Table.read(Source.of(file), columns, table -> {
            columns.forEach(table::require);
            List<T> cases = new ArrayList<>();
            table.forEachRow(row -> {
                if (row.text(FILE).contains(only)) {
                    cases.add(toCase.apply(row));
                }
            });
            return cases;
        });
    }
}
