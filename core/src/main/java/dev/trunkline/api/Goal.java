package dev.trunkline.api;

/** What a design's objective counts. */
public enum Goal {
    /** The spend and the prizes missed, so that only what pays is built. */
    PROFIT,
    /** The prizes missed alone, so that a budget wins all that it can. */
    PRIZES
}
