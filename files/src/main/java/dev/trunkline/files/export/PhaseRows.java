package dev.trunkline.files.export;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a bill that say what each phase adds: its own bill less that of the phase before. */
final class PhaseRows {
    /** Columns of the bill, of which the last two are a fibre design's alone. */
    private static final int ITEM = 0;

    private static final int QUANTITY = 1;
    private static final int COST = 3;
    private static final int SCOPE = 4;
    private static final int NAME = 5;
    private static final int SIZE = 6;
    private static final int UNIT_PRICE = 7;

    private PhaseRows() {}

    /** @param rowsOfPlan the rows of the scope "plan" in a design's bill */
    static List<List<@Nullable Object>> of(
            List<VerifiedDesign> phases, Function<VerifiedDesign, List<List<@Nullable Object>>> rowsOfPlan) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        Map<List<@Nullable Object>, List<@Nullable Object>> before = Map.of();
        for (VerifiedDesign phase : phases) {
            Map<List<@Nullable Object>, List<@Nullable Object>> now = byItem(rowsOfPlan.apply(phase));
            String name = Integer.toString(Phase.of(phase).number());
            for (Map.Entry<List<@Nullable Object>, List<@Nullable Object>> gone : before.entrySet()) {
                if (!now.containsKey(gone.getKey())) {
                    addDifference(null, gone.getValue(), name, rows);
                }
            }
            for (Map.Entry<List<@Nullable Object>, List<@Nullable Object>> item : now.entrySet()) {
                addDifference(item.getValue(), before.get(item.getKey()), name, rows);
            }
            before = now;
        }
        return rows;
    }

    private static Map<List<@Nullable Object>, List<@Nullable Object>> byItem(List<List<@Nullable Object>> rows) {
        Map<List<@Nullable Object>, List<@Nullable Object>> byItem = new LinkedHashMap<>();
        for (List<@Nullable Object> row : rows) {
            String item = String.valueOf(row.get(ITEM));
            if (!item.equals("cost per home") && !item.startsWith("unserved")) {
                byItem.put(Sheet.row(item, row.size() > SIZE ? row.get(SIZE) : null), row);
            }
        }
        return byItem;
    }

    private static void addDifference(
            @Nullable List<@Nullable Object> now,
            @Nullable List<@Nullable Object> before,
            String phase,
            List<List<@Nullable Object>> rows) {
        List<@Nullable Object> row = new ArrayList<>(now == null ? Objects.requireNonNull(before) : now);
        boolean differs = "total cost".equals(row.get(ITEM));
        for (int column : new int[] {QUANTITY, COST}) {
            BigDecimal added = amount(now, column).subtract(amount(before, column));
            differs |= added.signum() != 0;
            row.set(column, row.get(column) == null ? null : added);
        }
        if (row.size() > SIZE && String.valueOf(row.get(ITEM)).endsWith("trench")) {
            // The mean price of all trenches is not that of this phase's.
            row.set(
                    UNIT_PRICE,
                    Rounding.price(amount(row, COST).doubleValue()
                            / amount(row, QUANTITY).doubleValue()));
        }
        row.set(SCOPE, "phase");
        row.set(NAME, phase);
        if (differs) {
            rows.add(row);
        }
    }

    private static BigDecimal amount(@Nullable List<@Nullable Object> row, int column) {
        return row != null && row.get(column) instanceof BigDecimal amount ? amount : BigDecimal.ZERO;
    }
}
