package dev.trunkline.files.export;

import dev.trunkline.core.engine.Outcome;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.codec.TreeBytes;
import org.jspecify.annotations.Nullable;

/** A verified design of one revision of a plan, with all that an export needs. One that was solved in
 * this process has no publication. */
public record DesignReport(
        String plan,
        long revision,
        boolean isFinal,
        Instance instance,
        Outcome outcome,
        Verdict verdict,
        @Nullable Publication publication) {
    /** Checks the outcome's tree and objective, and throws an {@link InvalidDesignException} if either is wrong. */
    public static DesignReport verified(
            String plan, long revision, boolean isFinal, Instance instance, Outcome outcome) {
        Verdict verdict =
                Verifier.check(instance, outcome.tree(), outcome.objective()).requireValid();
        return new DesignReport(plan, revision, isFinal, instance, outcome, verdict, null);
    }

    /** Measures the design anew, in time linear in the instance. */
    public Survey survey() {
        return new Survey(instance, outcome.tree(), verdict);
    }

    /** Fetches a published design's tree, and checks it against the instance of its revision. */
    public static DesignReport published(Design design, Instance instance, BlobStore blobs) {
        Outcome outcome = new Outcome(
                TreeBytes.decode(blobs.read(design.getTree())),
                design.getAlgorithm(),
                design.getObjective(),
                design.getProvenance().getObjectiveBeforeRefinement(),
                design.getLowerBound(),
                design.getOptimal(),
                design.getSolveSeconds());
        Verdict verdict =
                Verifier.check(instance, outcome.tree(), outcome.objective()).requireValid();
        return new DesignReport(
                design.getPlan(),
                design.getRevision(),
                design.getFinal$(),
                instance,
                outcome,
                verdict,
                Publication.read(design, blobs));
    }
}
