package dev.trunkline.postprocess;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.KeptPart;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a design again from the tree in a plan's selection, once retention has removed its record. */
final class ExpiredDesigns {
    private ExpiredDesigns() {}

    /** Empty unless the tree passes the verifier at the objective that it had. */
    static Optional<Kept> remake(Payloads payloads, Selection selection, KeptPart part) {
        boolean isFinal = part == KeptPart.FINAL;
        Stream<Selection> guesses = Selections.revisionOf(part, selection)
                        == selection.getRevision().getNumber()
                ? Stream.of(selection)
                : asThen(selection.getRevision(), isFinal ? selection.getLastFinal() : selection.getPrevious());
        return guesses.flatMap(guess -> verified(payloads, guess, isFinal).stream())
                .findFirst();
    }

    /** Of an earlier revision's changes the selection knows little: they may be the newest revision's, or none. */
    private static Stream<Selection> asThen(Revision newest, Published earlier) {
        Pick pick = new Pick(earlier.getTree(), 0, 0, earlier.getTree().getObjective(), true, false, 0.0);
        return Stream.of(newest.getChanges(), earlier.getSizingChanges())
                .map(changes -> Revision.newBuilder(newest)
                        .setNumber(earlier.getRevision())
                        .setOrigin(earlier.getOrigin())
                        .setPrevious(0)
                        .setRequestId(null)
                        .setCancelled(false)
                        .setInstance(earlier.getInstance())
                        .setChanges(changes)
                        .setWarmStart(null)
                        .setWarmStartInstance(null)
                        .build())
                .map(revision -> Selection.newBuilder()
                        .setRevision(revision)
                        .setBest(pick)
                        .build());
    }

    private static Optional<Kept> verified(Payloads payloads, Selection selection, boolean isFinal) {
        Revision revision = selection.getRevision();
        ScoredTree tree = selection.getBest().getTree();
        try {
            Instance instance = payloads.instances().of(revision);
            Solution solution = payloads.solutions().read(tree.getColumns());
            Verdict verdict = Problems.verifier(instance).check(solution, tree.getObjective());
            if (!verdict.valid()) {
                return Optional.empty();
            }
            revision.setProblem(instance.problem().label());
            Review.Verified winner = new Review.Verified(selection.getBest(), solution, verdict);
            Design design = Designs.describe(selection, instance, winner, isFinal);
            design.setDifference(new Differences(payloads, revision, instance).since(selection.getLastFinal(), winner));
            design.getProvenance().setPublishedAt(revision.getAcceptedAt());
            return Optional.of(new Kept(revision, Keeper.withoutNetwork(design), null, true));
        } catch (BadInputException lostBlobOrOtherIds) {
            return Optional.empty();
        }
    }
}
