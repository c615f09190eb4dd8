package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** Reads the value of any problem's term from JSON. */
final class JsonTerms {
    private JsonTerms() {}

    /** Returns the terms with the value at the cursor. */
    static Terms read(Term term, JsonCursor json, Terms terms) throws IOException {
        return switch (term.shape()) {
            case COUNT -> terms.with(term, count(term, json));
            case AMOUNT -> terms.with(term, json.number(term.name()));
            case FLAG -> terms.with(term, json.flag(term.name()) ? 1 : 0);
            case SHARE, CHOICE -> terms.with(term, parsed(term, json));
            case GROUP -> terms.with(term, group(term, json));
        };
    }

    private static double parsed(Term term, JsonCursor json) throws IOException {
        String text = json.text(term.name());
        try {
            return term.parse(text);
        } catch (BadInputException e) {
            throw json.error(String.valueOf(e.getMessage()));
        }
    }

    private static double count(Term term, JsonCursor json) throws IOException {
        double count = json.number(term.name());
        if (count < 0 || count != (int) count) {
            throw json.error("\"" + term.name() + "\" must be a whole number of " + term.unit() + ", not "
                    + json.text(term.name()));
        }
        return count;
    }

    /** The numbers in the object at the cursor, by their paths. */
    static Map<String, Double> group(Term term, JsonCursor json) throws IOException {
        json.expectObject(Quote.of(term.name()));
        Map<String, Double> numbers = new TreeMap<>();
        collect(term.name(), json, numbers);
        return numbers;
    }

    static void collect(String path, JsonCursor json, Map<String, Double> numbers) throws IOException {
        if (json.isObject()) {
            for (String key = json.nextKey(); key != null; key = json.nextKey()) {
                collect(path + "." + key, json, numbers);
            }
        } else if (json.isArray()) {
            int count = 0;
            while (json.nextElement()) {
                int before = numbers.size();
                String element = path + "." + count++;
                collect(element, json, numbers);
                if (numbers.size() == before) {
                    numbers.put(element, Double.NaN);
                }
            }
            if (count == 0) {
                numbers.put(path, Double.NaN);
            }
        } else if (!json.isNull()) {
            // Two values for one path are no number, which the term's check then names.
            numbers.merge(
                    path,
                    Decimals.parse(json.tokens().getText().strip()),
                    (first, second) -> first.equals(second) ? first : Double.NaN);
        }
    }
}
