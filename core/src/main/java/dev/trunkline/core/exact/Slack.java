package dev.trunkline.core.exact;

/**
 * What a tree may pay in reduced costs if it is to beat the best known one, and the least that it pays to reach each node from its root
 * and to go on from there to a leaf.
 */
public record Slack(double gap, double[] reducedCost, double[] fromRoot, double[] toLeaf) {}
