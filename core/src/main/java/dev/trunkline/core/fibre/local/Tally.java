package dev.trunkline.core.fibre.local;

import dev.trunkline.core.fibre.graph.Prices;

/** The running totals, which every part of a {@link Plant} adds its changes to. */
final class Tally {
    double spend;
    double prizesWon;
    int homes;
    int requiredUnserved;
    /** See {@link Standing}. */
    double reluctance;
    /** See {@link Alterations}. */
    double penalty;

    /** See {@link Prices#unevenness}. */
    double unevenness;

    void copy(Tally other) {
        unevenness = other.unevenness;
        spend = other.spend;
        prizesWon = other.prizesWon;
        homes = other.homes;
        requiredUnserved = other.requiredUnserved;
        reluctance = other.reluctance;
        penalty = other.penalty;
    }
}
