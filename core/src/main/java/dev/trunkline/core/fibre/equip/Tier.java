package dev.trunkline.core.fibre.equip;

import dev.trunkline.core.fibre.graph.PriceSteps;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * One tier of equipment to place on a forest: terminals that gather homes, or cabinets that gather terminals.
 *
 * @param site what a site costs for its load
 * @param line what a metre between a demand and its site costs for its load
 * @param supply what a metre costs that leads from the office to a site
 * @param largestLoad no site gathers more than this, unless one demand is larger
 * @param longestLine the farthest that a demand may lie from its site
 * @param demand the homes that ask at each node
 * @param beyond how far each demand's homes lie beyond its node
 * @param forgone what leaving a demand out costs; infinite where it must be met
 * @param needsNoClosure the nodes where the supply can branch for nothing
 * @param digs whether the edges that are used have yet to be paid for
 */
record Tier(
        PriceSteps site,
        PriceSteps line,
        double supply,
        int largestLoad,
        double longestLine,
        int[] demand,
        double[] beyond,
        IntToDoubleFunction forgone,
        IntPredicate needsNoClosure,
        boolean digs) {}
