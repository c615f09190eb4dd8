package dev.trunkline.files.survey;

import java.util.List;

/**
 * The quantities of a design or of a part of it. Lengths are metres on a map.
 *
 * @param fibre the length of all fibres, each from its office to its home
 * @param cableCost what the problem charges besides digging: for cables and, in the fibre problem, equipment
 */
public record Bill(
        double trench,
        double duct,
        double drop,
        double fibre,
        double trenchCost,
        double dropCost,
        double cableCost,
        double homesServed) {
    static Bill of(List<Segment> segments, double homesServed, double cableCost) {
        double fibre = 0;
        double trenchCost = 0;
        double dropCost = 0;
        double trench = 0;
        double duct = 0;
        double drop = 0;
        for (Segment segment : segments) {
            fibre += segment.length() * segment.fibres();
            switch (segment.use()) {
                case TRENCH -> {
                    trench += segment.length();
                    trenchCost += segment.cost();
                }
                case DUCT -> duct += segment.length();
                case DROP -> {
                    drop += segment.length();
                    dropCost += segment.cost();
                }
            }
        }
        return new Bill(trench, duct, drop, fibre, trenchCost, dropCost, cableCost, homesServed);
    }

    /** One cable runs along each trench and each reused duct. */
    public double cable() {
        return trench + duct;
    }

    public double cost() {
        return trenchCost + dropCost + cableCost;
    }

    /** Not a number if no home is served. */
    public double costPerHome() {
        return homesServed > 0 ? cost() / homesServed : Double.NaN;
    }
}
