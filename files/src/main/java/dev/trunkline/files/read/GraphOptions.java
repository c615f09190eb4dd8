package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.ProblemKind;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of graphs must know of the user's flags.
 *
 * @param problem the one that is asked for, if any
 * @param costName the column or field that holds the edges' costs, if the user named one
 */
public record GraphOptions(
        @Nullable ProblemKind problem, @Nullable String costName) {
    public static final GraphOptions NONE = new GraphOptions(null, null);

    /** For a format whose costs have no name. */
    void refuseCostName() {
        if (costName != null) {
            throw new BadInputException("--cost-property goes with a map, a table of edges or JSON");
        }
    }
}
