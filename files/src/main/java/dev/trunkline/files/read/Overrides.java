package dev.trunkline.files.read;

import dev.trunkline.core.directed.Origin;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Terms;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a user sets in place of what an instance file says.
 *
 * @param spelling turns a flag, alone or with a value, into the form in which this user writes it
 */
public record Overrides(
        @Nullable String problem,
        List<String> roots,
        @Nullable Integer k,
        @Nullable Double trenchCost,
        @Nullable Double cableCost,
        @Nullable String cutoff,
        UnaryOperator<String> spelling) {

    /** The problem that is asked for, which a reader of points needs to know. */
    public @Nullable ProblemKind problemKind() {
        return problem == null ? null : ProblemKind.named(problem);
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

    private Terms override(Terms terms) {
        ProblemKind kind = Objects.requireNonNullElse(problemKind(), terms.problem());
        requireProblem("--k", k, ProblemKind.K_TREE, kind);
        requireProblem("--trench-cost", trenchCost, ProblemKind.CABLE_TRENCH, kind);
        requireProblem("--cable-cost", cableCost, ProblemKind.CABLE_TRENCH, kind);
        if (k != null && k < 0) {
            throw new BadInputException(spelling.apply("--k") + " cannot be negative: " + k);
        }
        return new Terms(
                kind,
                Objects.requireNonNullElse(k, terms.k()),
                Objects.requireNonNullElse(trenchCost, terms.trenchCost()),
                Objects.requireNonNullElse(cableCost, terms.cableCost()));
    }

    /** A flag that would change nothing means that the user expects another problem to be solved. */
    private void requireProblem(String flag, @Nullable Number value, ProblemKind needed, ProblemKind posed) {
        if (value != null && posed != needed) {
            throw new BadInputException(spelling.apply(flag) + " has no effect on a " + posed.label() + " problem; add "
                    + spelling.apply("--problem " + needed.label()));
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
        return new Nodes(nodes.ids(), nodes.prize(), flags, nodes.coordinates());
    }
}
