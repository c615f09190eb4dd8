package dev.trunkline.files.read.catalogue;

import static dev.trunkline.files.read.catalogue.ItemRow.ITEM;
import static dev.trunkline.files.read.catalogue.ItemRow.KIND;
import static dev.trunkline.files.read.catalogue.ItemRow.LONGEST;
import static dev.trunkline.files.read.catalogue.ItemRow.LOSS;
import static dev.trunkline.files.read.catalogue.ItemRow.PRICE;
import static dev.trunkline.files.read.catalogue.ItemRow.SIZE;

import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a fibre catalogue from a price list, which has a row for each size of an item and for each setting. */
public final class CatalogueTable {
    private static final List<Column> COLUMNS = Stream.concat(
                    Stream.of(ITEM, KIND, ItemRow.UNIT), ItemRow.NUMBERS.stream())
            .toList();

    private final Source source;
    private final Map<String, Double> numbers = new TreeMap<>();
    private final Map<Item, Long> lineByItem = new EnumMap<>(Item.class);
    private final Map<Item, Integer> sizesByItem = new EnumMap<>(Item.class);
    private final Map<Item, ItemRow> headings = new EnumMap<>(Item.class);
    private @Nullable Item above;

    private CatalogueTable(Source source) {
        this.source = source;
    }

    /** Gives the numbers by the paths that they have in JSON, such as {@code equipment.cables.0.fibres}. */
    public static Map<String, Double> parse(InputStream text, Source source) throws IOException {
        return new CatalogueTable(source).read(Table.parse(text, source, COLUMNS, List.of(ITEM, SIZE, PRICE)));
    }

    private Map<String, Double> read(Table table) {
        if (!table.has(KIND)) {
            table.require(ITEM);
        }
        if (!table.has(ItemRow.RATE) && !table.has(ItemRow.VALUE)) {
            table.require(PRICE);
        }
        table.noteOtherHeadings();
        table.forEachRow(row -> take(new ItemRow(table, row)));
        headings.forEach((item, row) -> {
            if (!lineByItem.containsKey(item)) {
                throw row.error("has no price or value");
            }
        });
        if (numbers.isEmpty()) {
            throw new BadInputException("lists no equipment; its items are " + Item.NAMES);
        }
        return numbers;
    }

    private void take(ItemRow row) {
        // A spreadsheet saves merged cells as one name and then blanks.
        Item item = row.name().isEmpty() ? above : row.item().orElse(null);
        if (item == null && row.hasDigits()) {
            throw row.error("is not an item of a catalogue, which has " + Item.NAMES);
        }
        above = item;
        if (item == null) {
            return;
        }
        if (ItemRow.NUMBERS.stream().noneMatch(row::has) && row.size().isEmpty()) {
            headings.putIfAbsent(item, row);
            return;
        }
        switch (item) {
            case TERMINAL, CABINET -> addSize(item, "ports", "cost", row.number(row.price()), row);
            case CABLE -> addSize(item, "fibres", "costPerMetre", row.perMetre(row.price()), row);
            case SPLITTER -> takeSplitter(row);
            case DROP -> takeDrop(row);
            case CLOSURE, OFFICE_PORT -> set(item, row.number(row.price()), row);
            case LONGEST_DROP, LONGEST_PATH -> set(item, row.metres(row.value()), row);
            case SPARE -> set(item, row.percent(row.value()), row);
            case RATIO -> set(item, row.whole(row.value()), row);
            default -> set(item, row.number(row.value()), row);
        }
    }

    private void addSize(Item item, String sizeField, String priceField, double price, ItemRow row) {
        String path = pathOf(item) + "." + (sizesByItem.merge(item, 1, Integer::sum) - 1) + ".";
        numbers.put(
                path + sizeField,
                row.size().orElseThrow(() -> row.error("has no size, which is its number of " + sizeField)));
        numbers.put(path + priceField, price);
        lineByItem.putIfAbsent(item, row.line());
    }

    private void takeSplitter(ItemRow row) {
        row.size().ifPresent(ratio -> set(Item.RATIO, ratio, row));
        set(Item.SPLITTER, row.number(row.price()), row);
        if (row.has(LOSS)) {
            set(Item.SPLITTER_LOSS, row.number(LOSS), row);
        }
    }

    private void takeDrop(ItemRow row) {
        set(Item.DROP, row.perMetre(row.price()), row);
        if (row.has(LONGEST)) {
            set(Item.LONGEST_DROP, row.metres(LONGEST), row);
        } else if (row.has(SIZE)) {
            source.note("line " + row.line() + ": a drop's size is not used; a row \"longest drop\" limits its length");
        }
    }

    private void set(Item item, double value, ItemRow row) {
        Double earlier = numbers.put(pathOf(item), value);
        if (earlier != null && Double.compare(earlier, value) != 0) {
            throw row.error("gives another " + item.path + " than line " + lineByItem.get(item)
                    + " does; a design uses one, so keep one");
        }
        lineByItem.put(item, row.line());
    }

    private static String pathOf(Item item) {
        return FibreKind.EQUIPMENT.name() + "." + item.path;
    }
}
