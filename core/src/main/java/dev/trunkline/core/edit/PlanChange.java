package dev.trunkline.core.edit;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceChange;

/** All that one change does to an instance. The graph is edited first, so the values may name what that adds. */
public record PlanChange(GraphEdit graph, InstanceChange values, TermChange terms) {
    /** One that does nothing, and whose collections can be filled. */
    public static PlanChange empty() {
        return of(InstanceChange.empty());
    }

    public static PlanChange of(InstanceChange values) {
        return new PlanChange(GraphEdit.empty(), values, TermChange.empty());
    }

    /** Throws a {@link BadInputException} that names the first part that cannot apply. */
    public Instance applyTo(Instance instance) {
        Instance edited = graph.applyTo(instance);
        return EdgePieces.spread(values, edited).applyTo(edited).withTerms(terms.applyTo(edited.terms()));
    }
}
