package dev.trunkline.core.model;

import java.util.Arrays;

/** One named part of an objective. */
public record CostLine(String name, Heading heading, double amount) {
    /** What every problem's lines are summed under. */
    public enum Heading {
        BUILT("costBuilt"),
        CABLE("cableCost"),
        MISSED("prizesMissed");

        private final String label;

        Heading(String label) {
            this.label = label;
        }

        /** Its field in a design's breakdown. */
        public String label() {
            return label;
        }

        public static Heading named(String label) {
            return Arrays.stream(values())
                    .filter(heading -> heading.label.equals(label))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("a cost line has the unknown heading \"" + label + "\""));
        }
    }

    public static CostLine prizesMissed(double amount) {
        return new CostLine("prizesMissed", Heading.MISSED, amount);
    }
}
