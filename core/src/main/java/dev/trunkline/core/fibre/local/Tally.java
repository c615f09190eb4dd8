package dev.trunkline.core.fibre.local;

/** The running objective, which every part of a {@link Plant} adds its changes to. */
final class Tally {
    double cost;
}
