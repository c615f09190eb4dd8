package dev.trunkline.core.model;

/** One named part of an objective. */
public record CostLine(String name, Heading heading, double amount) {
    /** What every problem's lines are summed under. */
    public enum Heading {
        BUILT,
        CABLE,
        MISSED
    }

    public static CostLine prizesMissed(double amount) {
        return new CostLine("prizesMissed", Heading.MISSED, amount);
    }
}
