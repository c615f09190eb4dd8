package dev.trunkline.files.read.table;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table's cells before its header is known. */
interface Grid {
    /** The separators that the table may have, the likeliest first. */
    char[] separators();

    Lines lines(char separator);

    /** One pass over the lines that are not blank. */
    interface Lines {
        @Nullable
        Line next();
    }

    /**
     * The trimmed cells of a line.
     *
     * @param numbers the cells that a workbook stores as numbers, whose decimal mark is thus a point
     */
    record Line(long number, List<String> cells, Set<Integer> numbers) {
        Line(long number, List<String> cells) {
            this(number, cells, Set.of());
        }

        String cell(int index) {
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }

        boolean isNumber(int index) {
            return numbers.contains(index);
        }

        /** The number of cells, less the blank ones at the end. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }
}
