package dev.trunkline.core.constrained.graph;

/** The three sums by which a tree is judged. */
public record Outcome(double spend, double missed, double homes) {}
