package dev.trunkline.core.directed.model;

import dev.trunkline.core.model.ProblemKind;

/** The name and the terms of the directed problem. */
public enum DirectedKind implements ProblemKind {
    DIRECTED;

    @Override
    public boolean isDirected() {
        return true;
    }

    @Override
    public String label() {
        return "directed";
    }
}
