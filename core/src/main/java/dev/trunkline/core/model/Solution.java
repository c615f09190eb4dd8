package dev.trunkline.core.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree, plus whatever its problem places on it.
 *
 * @param layers one for each of {@link ProblemKind#layers}, in that order
 */
public record Solution(Tree tree, List<Layer> layers) {
    public Solution {
        layers = List.copyOf(layers);
    }

    /** The solution of a problem that adds nothing to its tree. */
    public Solution(Tree tree) {
        this(tree, List.of());
    }

    /** The last layer holds those that a problem serves. With no layers, the tree serves all that it holds. */
    public IntStream served() {
        return IntStream.of(
                layers.isEmpty() ? tree.nodes() : layers.get(layers.size() - 1).nodes());
    }
}
