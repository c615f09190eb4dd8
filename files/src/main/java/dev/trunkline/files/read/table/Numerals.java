package dev.trunkline.files.read.table;

import dev.trunkline.files.read.Decimals;
import java.util.regex.Pattern;

/** Numbers as spreadsheets show them: with either decimal mark, grouped thousands and a currency sign. */
public final class Numerals {
    private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc}\\h?|\\h?[\\p{Sc}°]$|^'");
    private static final Pattern WITH_POINT = Pattern.compile("[-+]?[1-9]\\d{0,2}([,'’\\h]\\d{3})+(\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[1-9]\\d{0,2}([.'’\\h]\\d{3})+(,\\d*)?");

    private Numerals() {}

    /** The value if the decimal mark is a point, or NaN. */
    static double withPoint(String text) {
        double plain = Decimals.parse(text);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        String bare = bare(text);
        return Decimals.parse(WITH_POINT.matcher(bare).matches() ? bare.replaceAll("[,'’\\h]", "") : bare);
    }

    /** The value if the decimal mark is a comma, or NaN. */
    static double withComma(String text) {
        String bare = bare(text);
        if (WITH_COMMA.matcher(bare).matches()) {
            bare = bare.replaceAll("[.'’\\h]", "");
        }
        return bare.indexOf('.') >= 0 ? Double.NaN : Decimals.parse(bare.replace(',', '.'));
    }

    /** The value if only one decimal mark can explain the text, or both agree; otherwise NaN. */
    public static double unambiguous(String text) {
        double withPoint = withPoint(text);
        double withComma = withComma(text);
        if (Double.isNaN(withPoint)) {
            return withComma;
        }
        return Double.isNaN(withComma) || withPoint == withComma ? withPoint : Double.NaN;
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(withPoint(text)) || !Double.isNaN(withComma(text));
    }

    private static String bare(String text) {
        return CURRENCY.matcher(text).replaceAll("").replace('−', '-');
    }
}
