package dev.trunkline.core.fibre.model;

import dev.trunkline.core.fibre.model.Catalogue.Size;
import dev.trunkline.core.model.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a catalogue from numbers by their paths, such as {@code equipment.cables.0.fibres}. */
final class CatalogueFields {
    private static final String PREFIX = "equipment.";
    private static final int LARGEST_SIZE = 1_000_000;
    private static final double LARGEST_AMOUNT = 1e15;
    private static final Set<String> PRICES =
            Set.of("splitter.cost", "officePortCost", "drop.costPerMetre", "closureCost");

    /** What has not been read yet, by its path in lower case and without separators. */
    private final SortedMap<String, Given> unread = new TreeMap<>();

    private final Map<String, Double> read = new TreeMap<>();
    private final Map<String, Double> used = new LinkedHashMap<>();
    private boolean isIllustrative;

    private record Given(String path, double value) {}

    CatalogueFields(Map<String, Double> numbers) {
        numbers.forEach((path, value) -> {
            if (path.startsWith(PREFIX)) {
                String own = path.substring(PREFIX.length());
                Given twin = unread.put(plain(own), new Given(own, value));
                if (twin != null && Double.compare(twin.value, value) != 0) {
                    throw fault("has both \"" + twin.path + "\" and \"" + own + "\"");
                }
            }
        });
    }

    /** The numbers under their proper paths, or a {@link BadInputException} that names the bad item. */
    static Map<String, Double> checked(Map<String, Double> numbers) {
        CatalogueFields fields = new CatalogueFields(numbers);
        Catalogue catalogue = fields.catalogue();
        for (String part : List.of("splitter", "drop", "optics")) {
            if (fields.unread.containsKey(part)) {
                throw fault("needs an object of named numbers for " + part);
            }
        }
        // Text is a remark, such as a currency. A number that is not used would leave a default in its place unseen.
        fields.unread.values().stream()
                .filter(given -> !Double.isNaN(given.value))
                .findFirst()
                .ifPresent(given -> {
                    throw fault("has the unknown item \"" + given.path
                            + "\"; its parts are terminals, cabinets, cables, sparePercent, "
                            + "splitter (ratio, cost, lossDb), officePortCost, drop (costPerMetre, maxMetres), closureCost and "
                            + "optics (budgetDb, fixedLossDb, marginDb, lossDbPerKm, maxMetres)");
                });
        if (catalogue.budgetForFibreDb() < 0) {
            throw fault("has an optics.budgetDb of " + catalogue.optics().budgetDb()
                    + ", which is less than the splitter's loss, the fixed loss and the margin together");
        }
        return fields.read;
    }

    Map<String, Double> withDefaults() {
        catalogue();
        return used;
    }

    Catalogue catalogue() {
        return new Catalogue(
                sizes(
                        "terminals",
                        "ports",
                        "cost",
                        new Size(4, 250),
                        new Size(8, 320),
                        new Size(12, 390),
                        new Size(48, 900)),
                sizes("cabinets", "ports", "cost", new Size(96, 4500), new Size(288, 8000), new Size(576, 12500)),
                sizes(
                        "cables",
                        "fibres",
                        "costPerMetre",
                        new Size(12, 2.0),
                        new Size(24, 2.3),
                        new Size(48, 2.8),
                        new Size(96, 3.8),
                        new Size(144, 4.8),
                        new Size(288, 7.5)),
                sparePercent(),
                new Catalogue.Splitter(
                        whole("splitter.ratio", amount("splitter.ratio", 32)),
                        amount("splitter.cost", 150),
                        amount("splitter.lossDb", 17.1)),
                amount("officePortCost", 1200),
                new Catalogue.Drop(amount("drop.costPerMetre", 0.6), amount("drop.maxMetres", 150)),
                amount("closureCost", 400),
                new Catalogue.Optics(
                        amount("optics.budgetDb", 28),
                        amount("optics.fixedLossDb", 2.5),
                        amount("optics.marginDb", 3),
                        amount("optics.lossDbPerKm", 0.35),
                        amount("optics.maxMetres", 20_000)),
                isMarkedIllustrative() || isIllustrative);
    }

    /** A catalogue that has its defaults written out says so itself. */
    private boolean isMarkedIllustrative() {
        Given mark = unread.remove(plain(Catalogue.ILLUSTRATIVE_MARK));
        if (mark == null) {
            return false;
        }
        if (mark.value != 0 && mark.value != 1) {
            throw fault("needs 0 or 1 for " + Catalogue.ILLUSTRATIVE_MARK);
        }
        read.put(PREFIX + Catalogue.ILLUSTRATIVE_MARK, mark.value);
        return mark.value == 1;
    }

    private double sparePercent() {
        double percent = amount("sparePercent", 10);
        if (percent > 1000) {
            throw fault("needs a sparePercent of at most 1000, not " + percent);
        }
        return percent;
    }

    private List<Size> sizes(String list, String capacity, String cost, Size... byDefault) {
        if (unread.containsKey(plain(list))) {
            throw fault(
                    "needs a list of one or more " + list + ", each with \"" + capacity + "\" and \"" + cost + "\"");
        }
        List<Size> sizes = new ArrayList<>();
        for (String item = list + ".0."; !under(item).isEmpty(); item = list + "." + sizes.size() + ".") {
            String name = "item " + (sizes.size() + 1) + " of " + list;
            int size = whole("\"" + capacity + "\" of " + name, required(item + capacity, capacity, name));
            sizes.add(new Size(size, required(item + cost, cost, name + " (" + size + " " + capacity + ")")));
            // Both fields are there, so the item's others, such as a stock number, can hide no slip.
            under(item).clear();
        }
        if (!under(list + "." + sizes.size()).isEmpty()) {
            throw fault(
                    "needs \"" + capacity + "\" and \"" + cost + "\" for item " + (sizes.size() + 1) + " of " + list);
        }
        isIllustrative |= sizes.isEmpty();
        for (int item = 0; sizes.isEmpty() && item < byDefault.length; item++) {
            used.put(list + "." + item + "." + capacity, (double) byDefault[item].capacity());
            used.put(list + "." + item + "." + cost, byDefault[item].cost());
        }
        return sizes.isEmpty() ? List.of(byDefault) : List.copyOf(sizes);
    }

    private SortedMap<String, Given> under(String prefix) {
        return unread.subMap(plain(prefix), plain(prefix) + Character.MAX_VALUE);
    }

    private double required(String path, String field, String item) {
        if (!unread.containsKey(plain(path))) {
            throw fault("has no \"" + field + "\" for " + item);
        }
        return take(path, "\"" + field + "\" of " + item);
    }

    private double amount(String path, double byDefault) {
        if (unread.containsKey(plain(path))) {
            return take(path, path);
        }
        isIllustrative |= PRICES.contains(path);
        used.put(path, byDefault);
        return byDefault;
    }

    private double take(String path, String name) {
        double value = Objects.requireNonNull(unread.remove(plain(path))).value;
        if (Double.isNaN(value)) {
            throw fault("needs one number for " + name);
        }
        if (value < 0 || value > LARGEST_AMOUNT) {
            throw fault("needs a number from 0 to 1e15 for " + name + ", not " + value);
        }
        read.put(PREFIX + path, value);
        used.put(path, value);
        return value;
    }

    private static int whole(String name, double value) {
        if (value < 1 || value > LARGEST_SIZE || value != Math.rint(value)) {
            throw fault("needs a whole number from 1 to " + LARGEST_SIZE + " for " + name + ", not " + value);
        }
        return (int) value;
    }

    private static String plain(String path) {
        return path.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
    }

    private static BadInputException fault(String what) {
        return new BadInputException("the equipment " + what);
    }
}
