package dev.trunkline.files.read;

import dev.trunkline.core.directed.Origin;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a user sets in place of what an instance file says.
 *
 * @param values for each term that is set, its numbers by their paths
 * @param spelling turns a flag, alone or with a value, into the form in which this user writes it
 */
public record Overrides(
        @Nullable String problem,
        List<String> roots,
        Map<Term, Map<String, Double>> values,
        @Nullable String cutoff,
        UnaryOperator<String> spelling) {

    /** The problem that is asked for, which a reader of points needs to know. */
    public @Nullable ProblemKind problemKind() {
        return problem == null ? null : Problems.named(problem);
    }

    /** Takes a checked instance, and gives one. */
    public Instance applyTo(Instance read) {
        Instance instance = read;
        if (cutoff != null) {
            instance = Cutoff.apply(spelling.apply("--cutoff"), cutoff, instance);
        }
        Terms terms = override(instance.terms());
        if (!terms.equals(instance.terms())) {
            instance = InstanceCheck.check(instance.withTerms(terms));
        }
        return roots.isEmpty() ? Origin.added(instance) : instance.withNodes(rerooted(instance.nodes()));
    }

    private Terms override(Terms read) {
        Terms terms = read.posing(Objects.requireNonNullElse(problemKind(), read.problem()));
        for (Map.Entry<Term, Map<String, Double>> value : values.entrySet()) {
            check(value.getKey(), value.getValue(), terms.problem());
            terms = terms.with(value.getKey(), value.getValue());
        }
        return terms;
    }

    /** A flag that would change nothing means that the user expects another problem to be solved. */
    private void check(Term term, Map<String, Double> value, ProblemKind posed) {
        String flag = spelling.apply(term.flag());
        if (!posed.terms().contains(term)) {
            throw new BadInputException(flag + " has no effect on a " + posed.label() + " problem; add "
                    + spelling.apply("--problem " + Problems.ownerOf(term).label()));
        }
        double count = term.shape() == Term.Shape.COUNT ? value.getOrDefault(term.name(), 0.0) : 0;
        if (count < 0) {
            throw new BadInputException(flag + " cannot be negative: " + (long) count);
        }
    }

    private Nodes rerooted(Nodes nodes) {
        byte[] flags = new byte[nodes.count()];
        for (int node = 0; node < flags.length; node++) {
            flags[node] = nodes.isRequired(node) ? Nodes.REQUIRED : 0;
        }
        for (String id : roots) {
            int root = nodes.ids().indexOf(id);
            if (root < 0) {
                throw new BadInputException(spelling.apply("--root") + " names the unknown node \"" + id + "\"");
            }
            flags[root] |= Nodes.ROOT;
        }
        return nodes.withValues(nodes.prize(), flags);
    }
}
