package dev.trunkline.audit;

import dev.trunkline.audit.EarlierDesigns.Sound;
import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.audit.PlanRecords.Offer;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Provenance;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Checks one revision's designs, in the order in which they were published. */
final class RevisionAudit {
    private final Connection connection;
    private final Revision revision;
    private final Instance instance;
    private final List<Offer> offers;
    private final EarlierDesigns earlierDesigns;
    private final Tally tally;
    private final @Nullable Sound previous;
    /** What the previous revision's design costs now; infinite if there is none, or it is no longer valid. */
    private final double previousObjective;

    private final Set<List<Object>> seen = new HashSet<>();
    private final BoundCheck bounds = new BoundCheck();
    private boolean hasFinal;
    private @Nullable Sound latest;

    RevisionAudit(
            Connection connection,
            Revision revision,
            Instance instance,
            PlanRecords records,
            EarlierDesigns earlierDesigns,
            Tally tally) {
        this.connection = connection;
        this.revision = revision;
        this.instance = instance;
        this.offers = records.offers(revision.getNumber());
        this.earlierDesigns = earlierDesigns;
        this.tally = tally;
        Sound last = earlierDesigns.lastOf(revision.getOrigin());
        this.previous = last == null ? null : last.carriedTo(instance);
        Verdict recosted = previous == null ? null : Problems.verifier(instance).check(previous.solution());
        this.previousObjective = recosted != null && recosted.valid() ? recosted.objective() : Double.POSITIVE_INFINITY;
    }

    void check(DeferredRecords.Item<Design> item) {
        Design design = item.get();
        long findingsBefore = tally.findings;
        BiConsumer<Kind, String> report = (kind, detail) -> tally.report(
                kind, revision.getPlan(), revision.getNumber(), "the design at offset " + item.offset() + " " + detail);
        tally.designs++;
        checkUnique(design, report);
        try {
            Solution solution = read(design.getTree());
            Verdict verdict = Problems.verifier(instance).check(solution);
            if (!verdict.valid()) {
                report.accept(Kind.INVALID, "fails the verifier: " + String.join("; ", verdict.faults()));
                return;
            }
            bounds.add(item.offset(), design, verdict.objective());
            checkValid(design, solution, verdict, report);
            if (tally.findings == findingsBefore) {
                latest = new Sound(
                        revision.getNumber(),
                        revision.getOrigin(),
                        design.getFinal$(),
                        design.getObjective(),
                        instance,
                        solution);
            }
        } catch (BadInputException e) {
            report.accept(Kind.UNREADABLE, "refers to something that cannot be read: " + e.getMessage());
        }
    }

    void finish() {
        bounds.finish(
                offers, detail -> tally.report(Kind.WRONGLY_COSTED, revision.getPlan(), revision.getNumber(), detail));
        if (latest != null) {
            earlierDesigns.add(latest);
        }
    }

    private void checkUnique(Design design, BiConsumer<Kind, String> report) {
        boolean repeats = !seen.add(List.of(
                design.getTree().getSha256(),
                design.getFinal$(),
                design.getProvenance().getPublishedAt()));
        if (hasFinal && design.getFinal$()) {
            report.accept(Kind.DUPLICATED, "is a second final design");
        } else if (repeats) {
            report.accept(Kind.DUPLICATED, "repeats an earlier one");
        } else if (hasFinal) {
            report.accept(Kind.OUT_OF_ORDER, "follows the final design");
        }
        hasFinal |= design.getFinal$();
    }

    private void checkValid(Design design, Solution solution, Verdict verdict, BiConsumer<Kind, String> report) {
        List<Offer> inTime = offers.stream()
                .filter(offer -> offer.offset() <= design.getProvenance().getCandidatesOffset())
                .toList();
        ClaimCheck claims = new ClaimCheck(design, report);
        claims.checkListing(instance, solution);
        claims.checkCosts(verdict.costing(), instance.terms());
        claims.checkBound(inTime);
        claims.checkDifference(earlierDesigns, revision.getOrigin(), instance, solution);
        claims.checkEquipment(earlierDesigns.lastFinal(), instance, solution, connection.blobs()::read);
        claims.checkInput(revision);
        checkSource(design.getProvenance(), solution, inTime, report);
        // The penalty is measured from the previous design, without which no choice can be judged.
        boolean isJudgeable = revision.getChangePenalty() == 0
                || !earlierDesigns.hasExpired(design.getProvenance().getPreviousRevision());
        if (isJudgeable) {
            checkBest(verdict.objective(), solution, inTime, report);
        }
    }

    private void checkSource(
            Provenance provenance, Solution solution, List<Offer> inTime, BiConsumer<Kind, String> report) {
        long claimed = provenance.getPreviousRevision();
        if (previous == null && earlierDesigns.hasExpired(claimed)) {
            return;
        }
        if (claimed != (previous == null ? 0 : previous.revision())) {
            report.accept(Kind.UNFOUNDED, "starts from revision " + claimed + ", which is not the last with a design");
        } else if (provenance.getKept()) {
            if (previous == null || inTime.isEmpty() || Churn.between(previous.solution(), solution) > 0) {
                report.accept(Kind.UNFOUNDED, "is not the previous design, which it claims to keep");
            }
        } else if (inTime.stream()
                .noneMatch(offer -> offer.task() == provenance.getTask()
                        && offer.sequence() == provenance.getSequence()
                        && offer.objective() == provenance.getObjectiveBeforeRefinement())) {
            report.accept(Kind.UNFOUNDED, "names a candidate that no worker sent");
        }
    }

    private void checkBest(double objective, Solution solution, List<Offer> inTime, BiConsumer<Kind, String> report) {
        Offer leader = inTime.stream()
                .min(Comparator.comparingDouble(Offer::objective).thenComparingInt(Offer::task))
                .orElse(null);
        String costs = "costs " + objective + ", though ";
        if (leader != null && isWorse(objective, solution, leader.objective(), treeOf(leader))) {
            report.accept(Kind.WORSE, costs + "a candidate that came in time costs " + leader.objective());
        } else if (latest != null && isWorse(objective, solution, latest.objective(), latest.solution())) {
            report.accept(Kind.WORSE, costs + "an earlier design of the revision costs " + latest.objective());
        } else if (ClaimCheck.exceeds(objective, previousObjective)) {
            report.accept(Kind.WORSE, costs + "the previous design would now cost " + previousObjective);
        }
    }

    /** A dearer tree is excused only if the change penalty makes up for it. */
    private boolean isWorse(double objective, Solution solution, double rivalObjective, @Nullable Solution rival) {
        return ClaimCheck.exceeds(objective, rivalObjective)
                && (rival == null
                        || ClaimCheck.exceeds(objective + penalty(solution), rivalObjective + penalty(rival)));
    }

    private double penalty(Solution solution) {
        return previous == null || revision.getChangePenalty() == 0
                ? 0
                : revision.getChangePenalty() * Churn.between(previous.solution(), solution);
    }

    private @Nullable Solution treeOf(Offer offer) {
        return offer.tree() == null ? null : read(offer.tree());
    }

    private Solution read(Blob solution) {
        return SolutionBytes.decode(connection.blobs().read(solution));
    }
}
