package dev.trunkline.app.cli;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs the records that this process writes, each as one line of key=value pairs that starts with its plan and revision. */
final class Journal implements Consumer<SpecificRecord> {
    private static final Pattern WORD = Pattern.compile("[\\w.-]+");

    private final Logger log = LoggerFactory.getLogger(Journal.class);

    @Override
    public void accept(SpecificRecord record) {
        if (record instanceof Revision revision) {
            log(revision);
        } else if (record instanceof Candidate candidate) {
            log(candidate);
        } else if (record instanceof Design design) {
            log(design);
        } else if (record instanceof Rejection rejection) {
            log(rejection);
        }
    }

    private void log(Revision revision) {
        log.info(
                "{} event={} problem={} tasks={}",
                about(revision.getPlan(), revision.getNumber()),
                revision.getDeleted() ? "deleted" : revision.getCancelled() ? "cancelled" : "accepted",
                text(revision.getProblem()),
                revision.getTasks());
    }

    private void log(Candidate candidate) {
        String event = candidate.getFailure() != null ? "task-failed" : candidate.getLast() ? "task-done" : "candidate";
        log.atLevel(candidate.getLast() ? Level.INFO : Level.DEBUG)
                .log(
                        "{} event={} task={} seconds={}",
                        about(
                                candidate.getRevision().getPlan(),
                                candidate.getRevision().getNumber()),
                        event,
                        candidate.getTask(),
                        rounded(candidate.getSolveSeconds()));
    }

    private void log(Design design) {
        log.atLevel(design.getFinal$() ? Level.INFO : Level.DEBUG)
                .log(
                        "{} event=design final={} objective={} bound={} seconds={}",
                        about(design.getPlan(), design.getRevision()),
                        design.getFinal$(),
                        design.getObjective(),
                        design.getLowerBound(),
                        rounded(design.getSolveSeconds()));
    }

    private void log(Rejection rejection) {
        log.warn(
                "{} event=rejected kind={} reason={}",
                about(rejection.getPlan(), rejection.getRevision()),
                rejection.getFailure().getKind(),
                text(rejection.getFailure().getReason()));
    }

    private static String about(@Nullable String plan, long revision) {
        return "plan=" + text(plan == null ? "" : plan) + " revision=" + revision;
    }

    /** Quoted and escaped, so that a user's text cannot pass for another field or line. */
    private static String text(String value) {
        return WORD.matcher(value).matches() ? value : TextNode.valueOf(value).toString();
    }

    private static double rounded(double seconds) {
        return Math.round(seconds * 1000) / 1000.0;
    }
}
