package dev.trunkline.core.model;

import java.util.List;

/** What the model, the readers and the exports know of a problem. Each problem has one constant of this type. */
public interface ProblemKind {
    /** The name in files, flags and records. */
    String label();

    /** The constants that an instance may set. Each is a field in JSON, a flag and a query parameter. */
    default List<Term> terms() {
        return List.of();
    }

    /** The names of what its solutions place on their trees, each kind belonging to the one before. See {@link Layer}. */
    default List<String> layers() {
        return List.of();
    }

    /** What the things of a valid solution's layers buy, where they come in sizes. */
    default List<Installation> installations(Instance instance, Solution solution) {
        return List.of();
    }

    /** Whether lengths and homes decide what can be built, and not only what it costs. */
    default boolean hasPhysicalLimits() {
        return false;
    }

    /** Whether edges are arcs. Between points, links then run along the axes, and may meet at branch points. */
    default boolean isDirected() {
        return false;
    }

    /** What a unit of an edge's cost adds to the objective. */
    default double trenchFactor(Terms terms) {
        return 1;
    }

    /** What a unit of cable adds to the objective, where the problem has one price for it. */
    default double cableFactor(Terms terms) {
        return 0;
    }
}
