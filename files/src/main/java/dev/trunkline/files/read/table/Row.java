package dev.trunkline.files.read.table;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.table.Grid.Line;
import java.math.BigDecimal;

/** One row of a table. A column that the table lacks is blank. Errors name the line, the column and the value. */
public final class Row {
    private final Table table;
    private final Line line;

    Row(Table table, Line line) {
        this.table = table;
        this.line = line;
    }

    public long line() {
        return line.number();
    }

    public boolean isBlank(Column column) {
        return textOrBlank(column).isEmpty();
    }

    public String textOrBlank(Column column) {
        return line.cell(table.indexOf(column));
    }

    public String text(Column column) {
        String text = textOrBlank(column);
        if (text.isEmpty()) {
            throw error(heading(column) + " is blank");
        }
        return text;
    }

    public double number(Column column, double ifBlank) {
        return isBlank(column) ? ifBlank : number(column);
    }

    /** A finite number. */
    public double number(Column column) {
        return numberIn(column, text(column));
    }

    /** The same for a part of the column's cell, such as what is left without a unit. */
    public double numberIn(Column column, String text) {
        double withPoint = Numerals.withPoint(text);
        if (!Double.isNaN(withPoint) && (line.isNumber(table.indexOf(column)) || !couldBeGrouped(text))) {
            return withPoint;
        }
        double withComma = Numerals.withComma(text);
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            throw error(heading(column) + " must be a finite number, not " + Quote.of(text));
        }
        double certain = Numerals.unambiguous(text);
        if (!Double.isNaN(certain)) {
            return certain;
        }
        return switch (table.decimalMark(column, text)) {
            case '.' -> withPoint;
            case ',' -> withComma;
            default ->
                throw error(heading(column) + " is " + Quote.of(text) + ", which could be " + plain(withPoint) + " or "
                        + plain(withComma) + "; save numbers with no thousands separator and one kind of decimal mark");
        };
    }

    /** A number that is known to be below a thousand, such as a latitude, so that its one mark must be decimal. */
    public double smallNumber(Column column) {
        String text = text(column);
        return text.matches("-?\\d{1,3}[.,]\\d{3}") ? Double.parseDouble(text.replace(',', '.')) : number(column);
    }

    private static boolean couldBeGrouped(String text) {
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        int end = mark + 1;
        while (end < text.length() && Character.isDigit(text.charAt(end))) {
            end++;
        }
        return mark >= 0 && end - mark == 4;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Yes or no, in the words of the common spreadsheets. Blank is no. */
    public boolean flag(Column column) {
        String text = textOrBlank(column);
        return YesNo.parse(text)
                .orElseThrow(() -> error(heading(column) + " must be yes or no, not " + Quote.of(text)));
    }

    public BadInputException error(String cause) {
        return new BadInputException("line " + line.number() + ": " + cause);
    }

    private String heading(Column column) {
        return Quote.of(table.heading(column));
    }
}
