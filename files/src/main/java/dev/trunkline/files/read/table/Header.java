package dev.trunkline.files.read.table;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.table.Grid.Line;
import dev.trunkline.files.read.table.Grid.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The line that names a table's columns, and the separator that splits it. Lines above it are titles. */
record Header(char separator, Line line) {
    private static final int MOST_TITLE_LINES = 30;

    /** The first line that names the most columns. Failing that, the positional columns stand above line 1. */
    static Header find(Grid text, List<Column> columns, List<Column> positional) {
        Header best = null;
        long most = 0;
        for (char separator : text.separators()) {
            for (Line line : opening(text, separator)) {
                long named = namedBy(line, columns);
                if (named > most || (best != null && named == most && isWiderThan(best, line))) {
                    most = named;
                    best = new Header(separator, line);
                }
            }
        }
        // A row of data may hold a word that names a column, such as the node "u".
        return best != null && !holdsNumbers(best.line, positional) ? best : implied(text, columns, positional);
    }

    /** The most columns that any line near the top of a sheet names. */
    static long mostNamed(Grid sheet, List<Column> columns) {
        return opening(sheet, sheet.separators()[0]).stream()
                .mapToLong(line -> namedBy(line, columns))
                .max()
                .orElse(0);
    }

    private static long namedBy(Line line, List<Column> columns) {
        return columns.stream()
                .filter(column -> !column.isIncidental())
                .filter(column -> line.cells().stream().anyMatch(cell -> column.rank(cell) >= 0))
                .count();
    }

    private static boolean holdsNumbers(Line line, List<Column> positional) {
        return line.width() <= positional.size()
                && isData(line, positional)
                && positional.subList(0, line.width()).stream().anyMatch(Column::isNumeric);
    }

    private static boolean isWiderThan(Header best, Line line) {
        return best.line.width() == 1 && line.width() > 1;
    }

    private static Header implied(Grid text, List<Column> columns, List<Column> positional) {
        char[] separators = text.separators();
        // The comma is tried last, since it may be the decimal mark.
        for (int i = separators.length - 1; i >= 0; i--) {
            List<Line> lines = opening(text, separators[i]);
            Line first = lines.stream()
                    .filter(line -> line.width() > 1 || !line.cell(0).startsWith("#"))
                    .findFirst()
                    .orElse(new Line(0, List.of()));
            if (first.width() > 1 && first.width() <= positional.size() && isData(first, positional)) {
                List<String> names = positional.subList(0, first.width()).stream()
                        .map(Column::name)
                        .toList();
                return new Header(separators[i], new Line(0, names));
            }
        }
        List<Line> lines = opening(text, separators[0]);
        if (lines.isEmpty()) {
            throw new BadInputException("is empty");
        }
        throw new BadInputException("has no header line that names its columns ("
                + columns.stream().map(Column::name).collect(Collectors.joining(", ")) + "); it begins with "
                + Quote.of(String.join(",", lines.get(0).cells())));
    }

    private static boolean isData(Line line, List<Column> positional) {
        for (int i = 0; i < line.width(); i++) {
            if (positional.get(i).isNumeric() && !Numerals.isNumber(line.cell(i))) {
                return false;
            }
        }
        return true;
    }

    private static List<Line> opening(Grid text, char separator) {
        List<Line> opening = new ArrayList<>();
        Lines lines = text.lines(separator);
        try {
            for (Line line = lines.next(); line != null && opening.size() <= MOST_TITLE_LINES; line = lines.next()) {
                opening.add(line);
            }
            return opening;
        } catch (BadInputException wrongSeparator) {
            // If the separator is right after all, the rows meet the same fault and report it.
            return opening;
        }
    }

    /** Where the column is, or -1. */
    int indexOf(Column column) {
        int found = -1;
        int bestRank = Integer.MAX_VALUE;
        boolean twice = false;
        for (int i = 0; i < line.width(); i++) {
            int rank = column.rank(line.cell(i));
            if (rank >= 0 && rank <= bestRank) {
                twice = rank == bestRank;
                bestRank = rank;
                found = i;
            }
        }
        if (twice && !column.isIncidental()) {
            throw new BadInputException(
                    "line " + line.number() + ": two columns are named " + Quote.of(line.cell(found)));
        }
        return found;
    }
}
