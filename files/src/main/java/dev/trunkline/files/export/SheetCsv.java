package dev.trunkline.files.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sheet as CSV, in which users' text stays text. */
final class SheetCsv {
    /** A spreadsheet that splits at semicolons or tabs starts a new cell after one, quotes or not. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\h\"]*[-=+@＝＋－＠])");

    private SheetCsv() {}

    /** Leaves the target open. */
    static void write(Sheet sheet, Writer target) throws IOException {
        CsvWriter csv = CsvWriter.builder().build(target);
        try {
            csv.writeRecord(sheet.columns());
            for (List<@Nullable Object> row : sheet.rows()) {
                csv.writeRecord(row.stream().map(SheetCsv::text).toList());
            }
        } catch (UncheckedIOException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
        csv.flush();
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof String text) {
            return FORMULA_START.matcher(text).replaceAll("$1'");
        }
        return cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, "");
    }
}
