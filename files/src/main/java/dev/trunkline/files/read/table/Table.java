package dev.trunkline.files.read.table;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.BinaryForm;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Grid.Line;
import dev.trunkline.files.read.table.Grid.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table in CSV or in a workbook. Every reader of tables goes through this class. */
public final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

    private final Source source;
    private final Grid text;
    private final Header header;
    private final Map<Column, Integer> indexByColumn = new HashMap<>();
    private final Map<Column, DecimalMarks> marksByColumn = new HashMap<>();

    private Table(Source source, Grid text, List<Column> columns, List<Column> positional) {
        this.source = source;
        this.text = text;
        this.header = Header.find(text, columns, positional);
        for (Column column : columns) {
            int index = header.indexOf(column);
            if (index >= 0) {
                indexByColumn.put(column, index);
            }
        }
    }

    /** Hands the table to a reader. Errors, the reader's too, begin with the source's name. */
    public static <T> T read(Source source, List<Column> columns, Function<Table, T> reader) {
        return source.read((content, storedBytes) -> reader.apply(parse(content, source, columns, List.of())));
    }

    /**
     * Parses a source that is already open.
     *
     * @param positional the columns of a table with no header, in order; empty if a header is needed
     */
    public static Table parse(InputStream content, Source source, List<Column> columns, List<Column> positional)
            throws IOException {
        byte[] bytes = content.readAllBytes();
        Grid grid = switch (BinaryForm.of(bytes)) {
            case NONE -> {
                source.portion().requireUnnamed();
                yield new TableText(bytes, source);
            }
            case ZIP -> Workbook.sheetFor(columns, bytes, source);
            default -> throw BinaryForm.of(bytes).refusal();
        };
        return new Table(source, grid, columns, positional);
    }

    public boolean has(Column column) {
        return indexByColumn.containsKey(column);
    }

    public void require(Column... columns) {
        for (Column column : columns) {
            if (!has(column)) {
                throw new BadInputException("line " + header.line().number() + ": no column is named \"" + column.name()
                        + "\"; the header has " + quoted(header.line().cells()));
            }
        }
    }

    /** Whether the columns are known by their order alone. */
    public boolean isHeaderless() {
        return header.line().number() == 0;
    }

    /** The column's name as the table spells it. */
    public String heading(Column column) {
        return has(column) ? header.line().cell(indexOf(column)) : column.name();
    }

    /** The headings that no column took. */
    public List<String> otherHeadings() {
        return IntStream.range(0, header.line().width())
                .filter(index -> !indexByColumn.containsValue(index))
                .mapToObj(header.line()::cell)
                .filter(heading -> !heading.isEmpty())
                .toList();
    }

    /** Tells the user of the columns that are ignored, in case one was meant to count. */
    public void noteOtherHeadings() {
        if (!otherHeadings().isEmpty()) {
            source.note("these columns are not used: " + quoted(otherHeadings()));
        }
    }

    /** Visits the rows of data. A reader's error that names no line gets the row's. */
    public void forEachRow(Consumer<Row> reader) {
        Lines lines = text.lines(header.separator());
        BadRows badRows = source.badRows();
        Line line = lines.next();
        while (line != null) {
            Line following = lines.next();
            if (following == null && isTotal(line)) {
                source.note("line " + line.number() + " was taken for a total and left out");
            } else if (isData(line)) {
                Row row = new Row(this, line);
                // An open quotation mark swallows good rows, so it is never skipped.
                if (text instanceof TableText
                        && swallowsRows(line.cell(line.width() - 1))
                        && line.cells().size() < header.line().width()) {
                    throw row.error("a quotation mark is never closed");
                }
                int width = line.width();
                badRows.attempt(() -> visit(row, width, reader));
            }
            line = following;
        }
        badRows.finish();
    }

    private void visit(Row row, int width, Consumer<Row> reader) {

        if (isHeaderless() && width > header.line().width()) {
            throw row.error("has " + width + " cells, but the first line has "
                    + header.line().width());
        }
        // In a sheet, a cell beyond the header is a remark, and no sign that the others have slipped.
        if (text instanceof TableText && width > header.line().cells().size()) {
            throw row.error("has " + width + " cells, but the header has "
                    + header.line().cells().size() + "; put quotes around values that hold a \""
                    + header.separator() + "\"");
        }
        try {
            reader.accept(row);
        } catch (BadInputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith("line ") ? e : row.error(message);
        }
    }

    private static boolean swallowsRows(String cell) {
        return cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0;
    }

    private boolean isData(Line line) {
        boolean isRemark =
                line.width() == 1 && header.line().width() > 1 && line.cell(0).startsWith("#");
        return line.number() > header.line().number()
                && !isRemark
                && !line.cells().equals(header.line().cells());
    }

    private static boolean isTotal(Line line) {
        return TOTAL.matcher(line.cell(0)).matches();
    }

    int indexOf(Column column) {
        return indexByColumn.getOrDefault(column, -1);
    }

    /**
     * The decimal mark of a number such as 1,500 that either mark could explain, or 0 if nothing shows it. Its own
     * column decides, then the other columns, then the custom that goes with the separator.
     */
    char decimalMark(Column column, String cell) {
        DecimalMarks marks = marks(column);
        if (!marks.showPoint() && !marks.showComma()) {
            marks = new DecimalMarks();
            for (Column other : indexByColumn.keySet()) {
                marks.add(marks(other));
            }
        }
        if (marks.showPoint() != marks.showComma()) {
            return marks.showPoint() ? '.' : ',';
        }
        char customary = header.separator() == ';' ? ',' : '.';
        return !marks.showPoint() && cell.indexOf(customary) >= 0 ? customary : 0;
    }

    private DecimalMarks marks(Column column) {
        return marksByColumn.computeIfAbsent(column, this::surveyMarks);
    }

    private DecimalMarks surveyMarks(Column column) {
        DecimalMarks marks = new DecimalMarks();
        if (column.isNumeric()) {
            Lines lines = text.lines(header.separator());
            for (Line line = lines.next(); line != null; line = lines.next()) {
                if (isData(line) && !line.isNumber(indexOf(column))) {
                    marks.observe(line.cell(indexOf(column)));
                }
            }
        }
        return marks;
    }

    private static String quoted(List<String> cells) {
        return String.join(", ", cells.stream().limit(12).map(Quote::of).toList());
    }
}
