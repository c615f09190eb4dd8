package dev.trunkline.files.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Sheets as an .xlsx file. Numbers are stored as numbers and text as text, so that no name can run as a formula. */
final class SheetWorkbook {
    static final String MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static final int LONGEST_TEXT = 32_767;
    private static final int ROWS_PER_FLUSH = 5_000;

    private SheetWorkbook() {}

    /** Leaves the target open. A sheet with more rows than Excel allows goes on in another. */
    static void write(List<Sheet> sheets, OutputStream target) throws IOException {
        Workbook book = new Workbook(target, "Trunkline", null);
        for (Sheet sheet : sheets) {
            Iterator<List<@Nullable Object>> rows = sheet.rows().iterator();
            fill(book.newWorksheet(sheet.name()), sheet.columns(), rows);
            for (int part = 2; rows.hasNext(); part++) {
                fill(book.newWorksheet(sheet.name() + " " + part), sheet.columns(), rows);
            }
        }
        book.finish();
    }

    private static void fill(Worksheet sheet, List<String> columns, Iterator<List<@Nullable Object>> rows)
            throws IOException {
        sheet.freezePane(0, 1);
        for (int column = 0; column < columns.size(); column++) {
            sheet.value(0, column, columns.get(column));
            sheet.style(0, column).bold().set();
        }
        for (int row = 1; row < Worksheet.MAX_ROWS && rows.hasNext(); row++) {
            List<@Nullable Object> cells = rows.next();
            for (int column = 0; column < cells.size(); column++) {
                if (cells.get(column) instanceof Number number) {
                    sheet.value(row, column, number);
                } else if (cells.get(column) instanceof String text) {
                    sheet.value(row, column, text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
                }
            }
            if (row % ROWS_PER_FLUSH == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }
}
