package dev.trunkline.files.read.table;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.table.TableText.Line;
import dev.trunkline.files.read.table.TableText.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The line that names a table's columns, and the separator that splits it. Lines above it are titles. */
record Header(char separator, Line line) {
    private static final int MOST_TITLE_LINES = 30;

    /** The first line that names the most columns. Failing that, the positional columns stand above line 1. */
    static Header find(TableText text, List<Column> columns, List<Column> positional) {
        Header best = null;
        long most = 0;
        for (char separator : text.separators()) {
            for (Line line : opening(text, separator)) {
                long named = columns.stream()
                        .filter(column -> line.cells().stream().anyMatch(cell -> column.rank(cell) >= 0))
                        .count();
                if (named > most || (best != null && named == most && isWiderThan(best, line))) {
                    most = named;
                    best = new Header(separator, line);
                }
            }
        }
        return best != null ? best : implied(text, columns, positional);
    }

    private static boolean isWiderThan(Header best, Line line) {
        return best.line.width() == 1 && line.width() > 1;
    }

    private static Header implied(TableText text, List<Column> columns, List<Column> positional) {
        char[] separators = text.separators();
        // The comma is tried last, since it may be the decimal mark.
        for (int i = separators.length - 1; i >= 0; i--) {
            List<Line> lines = opening(text, separators[i]);
            Line first = lines.isEmpty() ? new Line(0, List.of()) : lines.get(0);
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

    private static List<Line> opening(TableText text, char separator) {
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
        if (twice) {
            throw new BadInputException(
                    "line " + line.number() + ": two columns are named " + Quote.of(line.cell(found)));
        }
        return found;
    }
}
