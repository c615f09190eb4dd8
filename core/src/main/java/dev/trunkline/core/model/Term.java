package dev.trunkline.core.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A constant of a problem, such as k. Its value is numbers by their paths: one under the term's name or, for a group,
 * any number under paths such as {@code equipment.cables.0.fibres}.
 */
public final class Term {
    /** How users write the value. */
    public enum Shape {
        COUNT,
        AMOUNT,
        FLAG,
        SHARE,
        CHOICE,
        GROUP
    }

    private final String name;
    private final Shape shape;
    private final String unit;
    private final double byDefault;
    private final String summary;
    private final UnaryOperator<Map<String, Double>> groupCheck;
    private final List<String> choices;

    private Term(
            String name,
            Shape shape,
            String unit,
            double byDefault,
            String summary,
            UnaryOperator<Map<String, Double>> groupCheck) {
        this(name, shape, unit, byDefault, summary, groupCheck, List.of());
    }

    private Term(
            String name,
            Shape shape,
            String unit,
            double byDefault,
            String summary,
            UnaryOperator<Map<String, Double>> groupCheck,
            List<String> choices) {
        this.choices = choices;
        this.name = name;
        this.shape = shape;
        this.unit = unit;
        this.byDefault = byDefault;
        this.summary = summary;
        this.groupCheck = groupCheck;
    }

    /** A whole number of things, with no default. */
    public static Term count(String name, String things, String summary) {
        return new Term(name, Shape.COUNT, things, Double.NaN, summary, UnaryOperator.identity());
    }

    /** A finite number that is not negative. */
    public static Term amount(String name, double byDefault, String summary) {
        return new Term(name, Shape.AMOUNT, "", byDefault, summary, UnaryOperator.identity());
    }

    /** Off by default, and held as 0 or 1. */
    public static Term flag(String name, String summary) {
        return new Term(name, Shape.FLAG, "", 0, summary, UnaryOperator.identity());
    }

    /** A number from 0, the default, to 1. Users may write it as a percentage. */
    public static Term share(String name, String summary) {
        return new Term(name, Shape.SHARE, "", 0, summary, UnaryOperator.identity());
    }

    /** One of some words, of which the first is the default. It is held as its place among them, from 0. */
    public static Term choice(String name, List<String> choices, String summary) {
        return new Term(name, Shape.CHOICE, "", 0, summary, UnaryOperator.identity(), List.copyOf(choices));
    }

    /**
     * Numbers in nested objects and lists. What is no number, such as text or an empty list, is NaN.
     *
     * @param check gives the numbers to keep, or throws a {@link BadInputException} that names the bad one
     */
    public static Term group(String name, String summary, UnaryOperator<Map<String, Double>> check) {
        return new Term(name, Shape.GROUP, "", Double.NaN, summary, check);
    }

    /** Its field in JSON, such as {@code trenchCost}. */
    public String name() {
        return name;
    }

    /** Its flag, such as {@code --trench-cost}. */
    public String flag() {
        return "--" + words("-");
    }

    public Shape shape() {
        return shape;
    }

    /** What a count counts. */
    public String unit() {
        return unit;
    }

    public String summary() {
        return summary;
    }

    public List<String> choices() {
        return choices;
    }

    /** The value of a share or a choice as users write it. Throws a {@link BadInputException} for any other text. */
    public double parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (shape == Shape.CHOICE) {
            if (!choices.contains(word)) {
                throw new BadInputException(
                        name + " must be " + String.join(" or ", choices) + ", not \"" + text + "\"");
            }
            return choices.indexOf(word);
        }
        try {
            double share = word.endsWith("%")
                    ? new BigDecimal(word.substring(0, word.length() - 1).strip())
                            .scaleByPowerOfTen(-2)
                            .doubleValue()
                    : new BigDecimal(word).doubleValue();
            if (share >= 0 && share <= 1) {
                return share;
            }
        } catch (NumberFormatException | ArithmeticException notANumber) {
            throw badShare("\"" + text + "\"");
        }
        throw badShare(word);
    }

    private BadInputException badShare(String given) {
        return new BadInputException(
                name + " must be a share from 0 to 1 or a percentage, such as 0.85 or 85%, not " + given);
    }

    double byDefault() {
        return byDefault;
    }

    public boolean owns(String path) {
        return path.equals(name) || (shape == Shape.GROUP && path.startsWith(name + "."));
    }

    /** The numbers to keep. A default is not kept, so that equal terms have one form. */
    Map<String, Double> checked(Map<String, Double> numbers) {
        if (shape == Shape.GROUP) {
            return groupCheck.apply(numbers);
        }
        double value = numbers.getOrDefault(name, Double.NaN);
        if (shape == Shape.COUNT && value < 0) {
            throw new BadInputException(name + " cannot be negative: " + (long) value);
        }
        if (shape == Shape.COUNT && value != (int) value) {
            throw new BadInputException(name + " must be a whole number of " + unit + ", not " + value);
        }
        if (shape == Shape.FLAG && value != 0 && value != 1) {
            throw new BadInputException(name + " must be 0 for no or 1 for yes, not " + value);
        }
        if (shape == Shape.SHARE && !(value >= 0 && value <= 1)) {
            throw badShare(Double.toString(value));
        }
        if (shape == Shape.CHOICE && (value != (int) value || value < 0 || value >= choices.size())) {
            throw new BadInputException(name + " must be the place from 0 of one of " + choices + ", not " + value);
        }
        InstanceCheck.checkAmount("the instance", words(" "), value);
        return value == byDefault ? Map.of() : Map.of(name, value);
    }

    private String words(String separator) {
        return name.replaceAll("(?=\\p{Upper})", separator).toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return name;
    }
}
