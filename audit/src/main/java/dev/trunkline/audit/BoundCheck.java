package dev.trunkline.audit;

import dev.trunkline.audit.PlanRecords.Offer;
import dev.trunkline.schemas.avro.Design;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Holds a revision's bounds against its valid designs, whichever came first: no design can cost less than a bound. */
final class BoundCheck {
    /** An exact search rounds each cost, so a design may undercut a sound proof by this share. */
    private static final double PROOF_ROUNDING = 1e-7;

    /** Amounts below this have no relative accuracy. */
    private static final double UNDERFLOW = 1e-290;

    private record Figure(long offset, double value) {}

    private Figure cheapest = new Figure(-1, Double.POSITIVE_INFINITY);
    private Figure highestPublished = new Figure(-1, Double.NEGATIVE_INFINITY);

    /** Takes a design that has passed the verifier, with the objective that the verifier gave. */
    void add(long offset, Design design, double objective) {
        if (objective < cheapest.value()) {
            cheapest = new Figure(offset, objective);
        }
        Double bound = design.getOptimal() ? Double.valueOf(objective) : design.getLowerBound();
        if (bound != null && bound > highestPublished.value()) {
            highestPublished = new Figure(offset, bound);
        }
    }

    /** Reports the highest bound of the designs, and that of the candidates, if a design refutes it. */
    void finish(List<Offer> offers, Consumer<String> report) {
        // A bound above its own design has been reported with that design.
        if (highestPublished.offset() != cheapest.offset()) {
            check("design", highestPublished, report);
        }
        offers.stream()
                .max(Comparator.comparingDouble(Offer::lowerBound))
                .ifPresent(offer -> check("candidate", new Figure(offer.offset(), offer.lowerBound()), report));
    }

    private void check(String source, Figure bound, Consumer<String> report) {
        if (bound.value() - cheapest.value() > PROOF_ROUNDING * Math.abs(cheapest.value()) + UNDERFLOW) {
            report.accept("the " + source + " at offset " + bound.offset() + " claims the lower bound " + bound.value()
                    + ", but the valid design at offset " + cheapest.offset() + " costs " + cheapest.value());
        }
    }
}
