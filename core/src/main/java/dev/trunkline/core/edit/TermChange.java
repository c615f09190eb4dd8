package dev.trunkline.core.edit;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * New values for some of an instance's terms. Of a group, the parts that are not named stay, and a list is replaced whole.
 *
 * @param reset the terms that go back to their defaults, before any number is set
 * @param numbers by their paths, as in {@link Terms#numbers}
 */
public record TermChange(Set<String> reset, Map<String, Double> numbers) {
    private static final Pattern LIST_ITEM = Pattern.compile("\\.\\d+(\\..*)?$");

    /** One that does nothing, and whose collections can be filled. */
    public static TermChange empty() {
        return new TermChange(new TreeSet<>(), new TreeMap<>());
    }

    /** One change with the effect of this one and then the next. */
    public TermChange then(TermChange next) {
        Set<String> allReset = new TreeSet<>(reset);
        allReset.addAll(next.reset);
        return new TermChange(allReset, next.laidOver(numbers));
    }

    /** Throws a {@link BadInputException} for a term that the problem lacks, or a value that the term cannot have. */
    public Terms applyTo(Terms terms) {
        if (reset.isEmpty() && numbers.isEmpty()) {
            return terms;
        }
        List<String> known = terms.problem().terms().stream().map(Term::name).toList();
        Stream.concat(reset.stream(), numbers.keySet().stream().map(TermChange::termOf))
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException("a " + terms.problem().label() + " plan has no \"" + name
                            + "\" to change" + (known.isEmpty() ? "" : "; it has " + String.join(", ", known)));
                });
        return Problems.terms(terms.problem().label(), laidOver(terms.numbers()));
    }

    private Map<String, Double> laidOver(Map<String, Double> earlier) {
        Set<String> replaced = numbers.keySet().stream().map(TermChange::partOf).collect(Collectors.toSet());
        Map<String, Double> all = new TreeMap<>(earlier);
        all.keySet().removeIf(path -> reset.contains(termOf(path)) || replaced.contains(partOf(path)));
        all.putAll(numbers);
        return all;
    }

    private static String termOf(String path) {
        return path.split("\\.", 2)[0];
    }

    /** The list that a number is in, or else its own path, however that is spelt. */
    private static String partOf(String path) {
        return LIST_ITEM.matcher(path).replaceFirst("").replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
    }
}
