package dev.trunkline.files.read.catalogue;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Row;
import dev.trunkline.files.read.table.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The numbers of one row of a catalogue's table, without their units. Errors name the line and the item. */
final class ItemRow {
    static final Column KIND =
            Column.text("kind", "type", "category", "item type", "equipment type", "group", "section");
    static final Column ITEM = Column.text(
            "item",
            "equipment",
            "part",
            "component",
            "material",
            "product",
            "setting",
            "parameter",
            "key",
            "name",
            "item name",
            "description");
    static final Column SIZE =
            Column.number("size", "capacity", "ports or fibres", "ports or fibers", "ports/fibres", "ports/fibers");
    static final Column PORTS = Column.number("ports", "port count");
    static final Column FIBRES = Column.number("fibres", "fibers", "fibre count", "fiber count", "cores", "strands");
    static final Column RATIO = Column.number("ratio", "split ratio");
    static final Column PRICE = Column.number(
            "price",
            "cost",
            "unit price",
            "unit cost",
            "price each",
            "cost each",
            "price per unit",
            "cost per unit",
            "rate",
            "price eur",
            "price usd",
            "price gbp",
            "cost eur",
            "cost usd",
            "cost gbp");
    static final Column RATE = Column.number(
            "price per metre",
            "cost per metre",
            "price per meter",
            "cost per meter",
            "price per m",
            "cost per m",
            "price/m",
            "cost/m",
            "per metre",
            "per meter");
    static final Column VALUE = Column.number("value", "amount");
    static final Column LOSS = Column.number("loss", "loss dB", "insertion loss");
    static final Column LONGEST = Column.number("max metres", "max meters", "max length", "longest");
    static final Column UNIT = Column.text("unit", "units", "per", "uom", "unit of measure");
    static final List<Column> NUMBERS = List.of(SIZE, PORTS, FIBRES, RATIO, PRICE, RATE, VALUE, LOSS, LONGEST);

    private static final String CURRENCY = "\\p{Sc}|[A-Z]{1,2}\\$|[A-Z]{3}|(?i:euros?|kr\\.?|zł)";
    private static final String MEASURE =
            "(?i:%|percent|db|k?m|(kilo)?met(re|er)s?|ft|foot|feet|f|fib(re|er)s?|cores?|ports?|way|each|pcs?)";
    /** A number between a currency or the "1:" of a ratio, and units such as "EUR/m". A spreadsheet makes a time of 1:32. */
    private static final Pattern CELL = Pattern.compile(
            "(?:(?:" + CURRENCY + ")\\h*|0?1\\h*[:x×/]\\h*)?([-+−]?[.,]?\\d(?:[\\d.,'’\\h]*\\d)?(?:[eE][-+]?\\d+)?)"
                    + "(?::00)?(?:[-/\\h]*(?:" + CURRENCY + "|" + MEASURE + "|per)){0,4}");

    private static final Pattern SIZE_IN_NAME = Pattern.compile(
            "(?i)\\b1\\h*[:x×/]\\h*(\\d+)|(?<![\\d.,])(\\d+)[-\\h]*(?:ports?|p|way|fib(?:re|er)s?|fo?|cores?)\\b|^\\D+\\h(\\d+)$");
    private static final Pattern LENGTH = Pattern.compile("(?i)(?<!\\p{L})(k?m|(kilo)?met(re|er)s?|ft|foot|feet)\\b");
    private static final Pattern OTHER_LENGTH =
            Pattern.compile("(?i)\\b(reels?|drums?|rolls?|spools?|miles?|yards?|yd)\\b|[02-9]");
    private static final BigDecimal METRES_IN_A_FOOT = new BigDecimal("0.3048");

    private final Table table;
    private final Row row;

    ItemRow(Table table, Row row) {
        this.table = table;
        this.row = row;
    }

    String name() {
        return (row.textOrBlank(KIND) + " " + row.textOrBlank(ITEM)).strip();
    }

    /** A kind such as "cable" may only be the heading of an item such as "drop cable". */
    Optional<Item> item() {
        Optional<Item> ofKind = Item.named(row.textOrBlank(KIND));
        return ofKind.filter(kind -> kind == Item.TERMINAL || kind == Item.CABINET)
                .or(() -> Item.named(name()));
    }

    boolean has(Column column) {
        return !row.textOrBlank(column).matches("(?i)[-–—]*|n/?a");
    }

    boolean hasDigits() {
        return NUMBERS.stream()
                .anyMatch(column -> row.textOrBlank(column).chars().anyMatch(Character::isDigit));
    }

    /** The one of these columns that the row fills. */
    Optional<Column> filled(Column... columns) {
        List<Column> filled = Stream.of(columns).filter(this::has).toList();
        if (filled.stream().map(this::number).distinct().count() > 1) {
            throw error("has numbers under both " + Quote.of(table.heading(filled.get(0))) + " and "
                    + Quote.of(table.heading(filled.get(1))) + "; keep one");
        }
        return filled.stream().findFirst();
    }

    Column price() {
        return filled(PRICE, RATE).or(() -> filled(VALUE)).orElseThrow(() -> error("has no price"));
    }

    /** The one number of a row that is no price, in whichever column it stands. */
    Column value() {
        return filled(NUMBERS.toArray(Column[]::new)).orElseThrow(() -> error("has no value"));
    }

    /** From a column, or else from a name such as "Cable 48F". */
    Optional<Double> size() {
        boolean hasValueAndPrice = has(VALUE) && (has(PRICE) || has(RATE));
        return filled(SIZE, PORTS, FIBRES, RATIO)
                .or(() -> hasValueAndPrice ? Optional.of(VALUE) : Optional.empty())
                .map(this::whole)
                .or(this::sizeInName);
    }

    private Optional<Double> sizeInName() {
        Matcher size = SIZE_IN_NAME.matcher(name());
        return size.find()
                ? Stream.of(size.group(1), size.group(2), size.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(Double::valueOf)
                : Optional.empty();
    }

    double whole(Column column) {
        double size = number(column);
        if (size < 1 || size != Math.rint(size)) {
            throw error("needs a whole number from 1 as its size, not " + Quote.of(row.text(column)));
        }
        return size;
    }

    double number(Column column) {
        Matcher cell = CELL.matcher(row.text(column));
        if (!cell.matches()) {
            throw error(
                    "needs a number under " + Quote.of(table.heading(column)) + ", not " + Quote.of(row.text(column)));
        }
        double number;
        try {
            number = row.numberIn(column, cell.group(1));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + " (" + Quote.of(name()) + ")", e);
        }
        if (number < 0) {
            throw error("cannot have a negative " + column.name() + ": " + row.text(column));
        }
        return number;
    }

    double metres(Column column) {
        return BigDecimal.valueOf(number(column)).multiply(metresInUnit(column)).doubleValue();
    }

    double perMetre(Column column) {
        if (OTHER_LENGTH.matcher(row.textOrBlank(UNIT)).find()) {
            throw error(
                    "is priced by " + Quote.of(row.text(UNIT)) + "; give its price for a metre, a kilometre or a foot");
        }
        return BigDecimal.valueOf(number(column))
                .divide(metresInUnit(column), MathContext.DECIMAL64)
                .doubleValue();
    }

    double percent(Column column) {
        double percent = number(column);
        if (percent > 0 && percent < 1 && !row.text(column).contains("%")) {
            throw error("is " + row.text(column) + ", which could be a share or a percentage; write it with a % sign");
        }
        return percent;
    }

    /** The nearest word decides. A length in a name, as in "2 km drum", is no unit. */
    private BigDecimal metresInUnit(Column column) {
        for (String said : List.of(
                row.text(column),
                row.textOrBlank(UNIT),
                table.heading(column),
                name().replaceAll("\\d\\h*\\p{L}+", ""))) {
            Matcher unit = LENGTH.matcher(said);
            if (unit.find()) {
                return switch (Character.toLowerCase(unit.group().charAt(0))) {
                    case 'k' -> BigDecimal.valueOf(1000);
                    case 'f' -> METRES_IN_A_FOOT;
                    default -> BigDecimal.ONE;
                };
            }
        }
        return BigDecimal.ONE;
    }

    long line() {
        return row.line();
    }

    BadInputException error(String cause) {
        return row.error((name().isEmpty() ? "the row" : Quote.of(name())) + " " + cause);
    }
}
