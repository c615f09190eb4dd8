package dev.trunkline.core.design;

/** What a design is among several that answer one question. */
public sealed interface SeriesPlace permits FrontierPoint, Phase {
    /** From 1. */
    int number();
}
