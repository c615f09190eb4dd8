package dev.trunkline.core.design;

/**
 * A design's place on a frontier.
 *
 * @param costPerFurtherHome what it spends beyond the point before, for each home that it serves beyond that one; NaN if there is no such home
 * @param mostPrizes a proven bound on the prizes that any design wins without spending more
 */
public record FrontierPoint(int number, double costPerFurtherHome, double mostPrizes) implements SeriesPlace {}
