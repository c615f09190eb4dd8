package dev.trunkline.files.read;

import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import java.util.Map;

/** Reads a group of numbers, such as a list of prices, from a file of its own. */
public final class TermReader {
    private TermReader() {}

    /** Returns the checked numbers by their paths. Errors begin with the file's name. */
    public static Map<String, Double> read(Term group, Source source) {
        return source.read((text, storedBytes) -> {
            Map<String, Double> numbers = JsonCursor.parse(text, source.limits(), json -> JsonTerms.group(group, json));
            return Terms.of(Problems.ownerOf(group)).with(group, numbers).numbers();
        });
    }
}
