package dev.trunkline.files.survey;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rounds amounts of money so that they still add up. */
final class Cents {
    private static final BigDecimal CENT = new BigDecimal("0.01");

    private Cents() {}

    static BigDecimal nearest(double amount) {
        return BigDecimal.valueOf(amount).setScale(2, RoundingMode.HALF_EVEN);
    }

    /** Rounds each amount down, and gives the cents that the total has left to the largest remainders. */
    static <K> Map<K, BigDecimal> share(BigDecimal total, Map<K, Double> amounts) {
        Map<K, BigDecimal> shares = new LinkedHashMap<>();
        List<Map.Entry<K, BigDecimal>> remainders = new ArrayList<>();
        BigDecimal left = total;
        for (Map.Entry<K, Double> amount : amounts.entrySet()) {
            BigDecimal exact = BigDecimal.valueOf(amount.getValue());
            BigDecimal floor = exact.setScale(2, RoundingMode.FLOOR);
            shares.put(amount.getKey(), floor);
            remainders.add(Map.entry(amount.getKey(), exact.subtract(floor)));
            left = left.subtract(floor);
        }
        remainders.sort(Map.Entry.<K, BigDecimal>comparingByValue().reversed());
        for (Map.Entry<K, BigDecimal> remainder : remainders) {
            if (left.signum() > 0 && remainder.getValue().signum() > 0) {
                shares.merge(remainder.getKey(), CENT, BigDecimal::add);
                left = left.subtract(CENT);
            }
        }
        // Amounts beyond about 1e13 have no exact cents.
        if (left.signum() != 0) {
            shares.merge(
                    Collections.max(amounts.entrySet(), Map.Entry.comparingByValue())
                            .getKey(),
                    left,
                    BigDecimal::add);
        }
        return shares;
    }
}
