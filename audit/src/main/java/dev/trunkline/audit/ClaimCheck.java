package dev.trunkline.audit;

import dev.trunkline.audit.EarlierDesigns.Sound;
import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.audit.PlanRecords.Offer;
import dev.trunkline.core.edit.Renumbering;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Breakdown;
import dev.trunkline.schemas.avro.BreakdownLine;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.avro.Provenance;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.DesignRecords;
import dev.trunkline.schemas.codec.EquipmentRecords;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares what a design with a valid tree says about itself with what is so. */
final class ClaimCheck {
    /** Allows for another order of summation. */
    private static final double COST_TOLERANCE = 1e-12;
    /** Above the gain that postprocess puts down to rounding. */
    private static final double CHOICE_TOLERANCE = 1e-11;

    private final Design design;
    private final BiConsumer<Kind, String> report;

    ClaimCheck(Design design, BiConsumer<Kind, String> report) {
        this.design = design;
        this.report = report;
    }

    /** True also of a value that is not a number. */
    static boolean exceeds(double value, double limit) {
        return !(value - limit <= CHOICE_TOLERANCE * Math.abs(value));
    }

    void checkListing(Instance instance, Solution solution) {
        Network listing = design.getNetwork();
        if (listing == null) {
            return;
        }
        Listing actual = Listing.of(instance, solution);
        Listing listed = DesignRecords.listing(listing);
        if (!haveSameItems(actual.nodes(), listed.nodes())
                || !haveSameItems(actual.edges(), listed.edges())
                || !haveSameItems(actual.placements(), listed.placements())) {
            report.accept(Kind.INVALID, "lists other nodes or edges than its tree has");
        }
    }

    void checkCosts(Costing costing, Terms terms) {
        Breakdown breakdown = design.getBreakdown();
        checkFigure("objective", design.getObjective(), costing.objective());
        checkFigure("costBuilt", breakdown.getCostBuilt(), costing.costBuilt());
        checkFigure("cableCost", breakdown.getCableCost(), costing.cableCost());
        checkFigure("prizesWon", breakdown.getPrizesWon(), costing.prizesWon());
        checkFigure("prizesMissed", breakdown.getPrizesMissed(), costing.prizesMissed());
        checkFigure("nodesServed", breakdown.getNodesServed(), costing.nodesServed());
        checkFigure("nodesWanted", breakdown.getNodesWanted(), costing.nodesWanted());
        if (breakdown.getHomesServed() != null) {
            checkFigure("homesServed", breakdown.getHomesServed(), costing.homesServed());
        }
        if (breakdown.getPrizesAlone() != costing.prizesAlone()) {
            report.accept(Kind.WRONGLY_COSTED, "names another goal than its revision has");
        }
        checkLines(breakdown.getLines(), DesignRecords.toRecord(costing, terms).getLines());
    }

    private void checkLines(List<BreakdownLine> claimed, List<BreakdownLine> actual) {
        if (!names(claimed).equals(names(actual))) {
            report.accept(Kind.WRONGLY_COSTED, "gives the cost lines " + names(claimed) + ", but has " + names(actual));
            return;
        }
        for (int line = 0; line < actual.size(); line++) {
            checkFigure(
                    "cost line " + actual.get(line).getName(),
                    claimed.get(line).getAmount(),
                    actual.get(line).getAmount());
        }
    }

    private static List<String> names(List<BreakdownLine> lines) {
        return lines.stream()
                .map(line -> line.getName() + " (" + line.getHeading() + ")")
                .toList();
    }

    /** The bound is not proved again, but some worker must have sent it. */
    void checkBound(List<Offer> inTime) {
        double proved = inTime.stream().mapToDouble(Offer::lowerBound).max().orElse(Double.NEGATIVE_INFINITY);
        Double bound = design.getLowerBound();
        if (bound != null && exceeds(bound, design.getObjective())) {
            report.accept(Kind.WRONGLY_COSTED, "claims the lower bound " + bound + ", which is above its objective");
        } else if (bound != null && exceeds(bound, proved)) {
            report.accept(Kind.WRONGLY_COSTED, "claims the lower bound " + bound + ", which no worker proved");
        } else if (design.getOptimal() && exceeds(design.getObjective(), proved)) {
            report.accept(Kind.WRONGLY_COSTED, "claims to be optimal, which no worker proved");
        }
    }

    void checkDifference(EarlierDesigns earlierDesigns, long origin, Instance instance, Solution solution) {
        Difference difference = design.getDifference();
        Sound earlier = earlierDesigns.lastFinal();
        long since = difference == null ? 0 : difference.getSinceRevision();
        if (earlier == null && earlierDesigns.hasExpired(since)) {
            return;
        }
        if (since != (earlier == null ? 0 : earlier.revision())) {
            report.accept(Kind.UNFOUNDED, "is not compared with the plan's last final design");
        } else if (difference != null && earlier != null) {
            checkFigure(
                    "objectiveChange", difference.getObjectiveChange(), design.getObjective() - earlier.objective());
            if (earlier.origin() == origin
                    && earlier.solution().tree().branchPoints().length
                                    + solution.tree().branchPoints().length
                            == 0) {
                Listing added = onlyIn(instance, solution, earlier.instance(), earlier.solution());
                Listing dropped = onlyIn(earlier.instance(), earlier.solution(), instance, solution);
                checkFigure(
                        "edgesAdded", difference.getEdgesAdded(), added.edges().size());
                checkFigure(
                        "edgesDropped",
                        difference.getEdgesDropped(),
                        dropped.edges().size());
                checkFigure("nodesWon", difference.getNodesWon(), added.nodes().size());
                checkFigure(
                        "nodesLost", difference.getNodesLost(), dropped.nodes().size());
            }
        }
    }

    void checkEquipment(@Nullable Sound earlier, Instance instance, Solution solution, Function<Blob, byte[]> blobs) {
        Difference difference = design.getDifference();
        if (difference == null || earlier == null || earlier.revision() != difference.getSinceRevision()) {
            return;
        }
        List<EquipmentChange> actual = EquipmentChange.between(
                earlier.installations(), instance.problem().installations(instance, solution));
        if (!haveSameItems(actual, EquipmentRecords.changes(difference, blobs))
                || !EquipmentChange.count(actual).equals(EquipmentRecords.counts(difference))) {
            report.accept(Kind.WRONGLY_COSTED, "lists other changes of equipment than it makes");
        }
    }

    private static Listing onlyIn(Instance instance, Solution solution, Instance otherInstance, Solution other) {
        return Renumbering.areAlike(instance, otherInstance)
                ? Listing.of(instance, Churn.onlyIn(solution, other))
                : Listing.of(instance, solution).without(Listing.of(otherInstance, other));
    }

    void checkInput(Revision revision) {
        Provenance provenance = design.getProvenance();
        Blob changes = revision.getChanges();
        boolean same = design.getProblem().equals(revision.getProblem())
                && provenance.getInstanceSha256().equals(revision.getInstance().getSha256())
                && Objects.equals(provenance.getChangesSha256(), changes == null ? null : changes.getSha256())
                && Objects.equals(provenance.getRequestId(), revision.getRequestId())
                && provenance.getOptions().equals(revision.getOptions());
        if (!same) {
            report.accept(Kind.UNFOUNDED, "names another problem, input, request or options than its revision has");
        }
    }

    private void checkFigure(String name, double claimed, double actual) {
        if (!(Math.abs(claimed - actual) <= COST_TOLERANCE * Math.abs(actual))) {
            report.accept(Kind.WRONGLY_COSTED, "gives its " + name + " as " + claimed + ", but it is " + actual);
        }
    }

    private static <T> boolean haveSameItems(List<T> actual, List<T> listed) {
        return actual.size() == listed.size() && new HashSet<>(actual).equals(new HashSet<>(listed));
    }
}
