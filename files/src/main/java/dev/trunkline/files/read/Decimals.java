package dev.trunkline.files.read;

import com.fasterxml.jackson.core.io.NumberInput;

/** Reads decimal numbers, and none of the other spellings that Java takes, such as NaN, 1d and 0x1p3. */
public final class Decimals {
    private Decimals() {}

    /** The nearest double, or NaN if the text is no finite decimal number. */
    public static double parse(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = NumberInput.parseDouble(text, true);
            // Adding zero turns -0 into 0, which would otherwise sort last by its bits.
            return Double.isFinite(value) ? value + 0.0 : Double.NaN;
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    public static String complaint(String name, String text) {
        String hint = text.matches("[-+\\d.]*\\d,\\d[\\d,.]*") ? "; write it with a decimal point and no commas" : "";
        return name + " must be a finite number, not " + Quote.of(text) + hint;
    }
}
