package dev.trunkline.files.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Measured values without the noise in their last digits, in every locale. */
public final class Rounding {
    private static final MathContext SMALL = new MathContext(5);
    private static final MathContext GLANCE = new MathContext(3);

    private Rounding() {}

    /** Two decimals, or five digits where that is finer. */
    static String plain(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal rounded = Math.abs(value) < 100 ? exact.round(SMALL) : exact.setScale(2, RoundingMode.HALF_EVEN);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** For a glance: whole and in groups, or three digits where that is finer. */
    public static String rounded(double value) {
        return Math.abs(value) < 100
                ? BigDecimal.valueOf(value).round(GLANCE).stripTrailingZeros().toPlainString()
                : String.format(Locale.ROOT, "%,.0f", value);
    }
}
