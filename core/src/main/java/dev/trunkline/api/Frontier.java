package dev.trunkline.api;

import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.VerifiedDesign;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** What each spend buys, as designs by rising spend. None is beaten by another. Immutable. */
public final class Frontier {
    private final List<Point> points;

    /**
     * One design of a frontier.
     *
     * @param costPerFurtherHome what it spends beyond the point before, for each home beyond that one; empty if there is no such home
     * @param mostPrizes a proven bound on the prizes that any design wins without spending more
     */
    public record Point(Design design, OptionalDouble costPerFurtherHome, double mostPrizes) {}

    Frontier(List<VerifiedDesign> designs) {
        points = designs.stream().map(Frontier::pointOf).toList();
    }

    private static Point pointOf(VerifiedDesign design) {
        FrontierPoint place = (FrontierPoint) Objects.requireNonNull(design.place());
        return new Point(
                new Design(design),
                DoubleStream.of(place.costPerFurtherHome())
                        .filter(Double::isFinite)
                        .findAny(),
                place.mostPrizes());
    }

    /** From the least that may be built to all that can be served. */
    public List<Point> points() {
        return points;
    }

    @Override
    public String toString() {
        return "Frontier[points=" + points.size() + "]";
    }
}
