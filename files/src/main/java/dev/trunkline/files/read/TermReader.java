package dev.trunkline.files.read;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.read.catalogue.CatalogueTable;
import java.util.Map;
import java.util.TreeMap;

/** Reads a group of numbers, such as a list of prices, from a file of its own. */
public final class TermReader {
    private TermReader() {}

    /** Returns the checked numbers by their paths. Errors begin with the file's name. */
    public static Map<String, Double> read(Term group, Source source) {
        return source.read((text, storedBytes) -> {
            int first = TextInput.firstVisibleByte(text);
            boolean isCatalogue = group.equals(FibreKind.EQUIPMENT);
            Map<String, Double> numbers = isCatalogue && first != '{' && first != '['
                    ? CatalogueTable.parse(text, source)
                    : unwrapped(group, JsonCursor.parse(text, source.limits(), json -> JsonTerms.group(group, json)));
            Terms terms = Terms.of(Problems.ownerOf(group)).with(group, numbers);
            if (isCatalogue) {
                review(terms, source);
            }
            return terms.numbers();
        });
    }

    /** The group may stand under its own name, as it does in an instance and in a design. */
    private static Map<String, Double> unwrapped(Term group, Map<String, Double> numbers) {
        String outer = group.name() + ".";
        Map<String, Double> inner = new TreeMap<>();
        numbers.forEach((path, value) -> {
            if (path.startsWith(outer + outer)) {
                inner.put(path.substring(outer.length()), value);
            }
        });
        return inner.isEmpty() ? numbers : inner;
    }

    private static void review(Terms terms, Source source) {
        Catalogue.Splitter splitter = Catalogue.of(terms).splitter();
        if (splitter.ratio()
                        != Catalogue.of(Terms.of(FibreKind.FIBRE)).splitter().ratio()
                && !terms.numbers().containsKey("equipment.splitter.lossDb")) {
            source.note("gives no loss for its 1:" + splitter.ratio()
                    + " splitter, so the reach allows for the default, " + splitter.lossDb() + " dB");
        }
    }
}
