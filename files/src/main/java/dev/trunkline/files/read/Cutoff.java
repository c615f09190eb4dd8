package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.PointSet;
import java.util.Objects;

/** The value of {@code --cutoff}: a distance, or a percentage of the points' diameter. */
final class Cutoff {
    private Cutoff() {}

    static Instance apply(String name, String text, Instance instance) {
        PointSet points = instance.points();
        if (points == null) {
            throw new BadInputException(name + " has no effect on a graph; it goes with a CSV of points");
        }
        boolean isShare = text.endsWith("%");
        double value = Decimals.parse(isShare ? text.substring(0, text.length() - 1) : text);
        if (!(value > 0)) {
            throw new BadInputException(
                    name + " takes a distance above zero, or a share of the diameter such as 10%, not " + text);
        }
        if (isShare) {
            double diameter =
                    Objects.requireNonNull(instance.nodes().coordinates()).diameter();
            value = Math.max(Double.MIN_NORMAL, diameter * (value / 100));
        }
        return new Instance(instance.terms(), instance.nodes(), instance.edges(), new PointSet(value, points.radius()));
    }
}
