package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields of an instance that the first release did not know. It passed over another program's fields of those
 * names, and such files must stay readable. So a fault in one is a note, unless the problem depends on the field.
 */
final class LaterFields {
    private static final Set<String> OF_FIRST_RELEASE = Set.of("k", "trenchCost", "cableCost");
    private static final Set<String> OF_NODES = Set.of("homes", "site");
    private static final Set<String> NAMES = Stream.concat(
                    OF_NODES.stream(), Problems.allTerms().stream().map(Term::name))
            .filter(name -> !OF_FIRST_RELEASE.contains(name))
            .collect(Collectors.toUnmodifiableSet());

    private final Map<String, BadInputException> firstFaultByField = new LinkedHashMap<>();

    /** Keeps the fault if it is in one of these fields, and otherwise throws it. */
    void defer(String field, BadInputException fault) {
        if (!NAMES.contains(field)) {
            throw fault;
        }
        firstFaultByField.putIfAbsent(field, fault);
    }

    void settle(Terms terms, Source source) {
        ProblemKind problem = terms.problem();
        firstFaultByField.forEach((field, fault) -> {
            boolean matters = OF_NODES.contains(field)
                    ? !problem.layers().isEmpty() || (field.equals("homes") && terms.has(Constraints.COVERAGE))
                    : problem.terms().stream().anyMatch(term -> term.name().equals(field));
            if (matters) {
                throw fault;
            }
            source.note("a field was not used: " + fault.getMessage());
        });
    }
}
