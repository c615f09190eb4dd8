package dev.trunkline.files.export;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table, whatever the format that stores it. Its rows are made as they are read, and can be read again.
 *
 * @param rows each has a cell for each column: text, an {@link Integer}, a {@link BigDecimal}, or null for an empty one
 */
public record Sheet(String name, List<String> columns, Iterable<List<@Nullable Object>> rows) {
    static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }
}
