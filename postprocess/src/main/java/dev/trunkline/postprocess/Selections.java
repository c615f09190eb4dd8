package dev.trunkline.postprocess;

import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.KeptPart;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules for choosing among a revision's candidates. Applying a candidate twice changes nothing. */
final class Selections {
    private Selections() {}

    /** Starts on a revision, remembering the designs that the plan has had. */
    static Selection open(Revision revision, @Nullable Selection before) {
        Selection.Builder opened = Selection.newBuilder()
                .setRevision(revision)
                .setClosed(revision.getCancelled())
                .setEndedTasks(new ArrayList<>());
        if (before != null && !followsDeletion(revision)) {
            Published previous = before.getBest() == null ? before.getPrevious() : published(before);
            opened.setPrevious(previous).setLastFinal(before.getHasFinal() ? previous : before.getLastFinal());
        }
        if (revision.getOrigin() == revision.getNumber() && revision.getWarmStart() != null) {
            // A copy starts with its parent's design, which is of no revision of its own.
            opened.setPrevious(new Published(
                    0L,
                    revision.getOrigin(),
                    Objects.requireNonNullElse(revision.getWarmStartInstance(), revision.getInstance()),
                    new ScoredTree(revision.getWarmStart(), 0.0, "repair")));
        }
        return opened.build();
    }

    /** Whether nothing of the plan before the revision may be remembered. Its candidates can overtake the deletion. */
    private static boolean followsDeletion(Revision revision) {
        return revision.getDeleted() || (revision.getPrevious() == 0 && revision.getOrigin() == revision.getNumber());
    }

    /** Drops the designs of a deleted plan from the selection of its successor. */
    static void forgetUpTo(long deletion, Selection selection) {
        if (selection.getPrevious() != null && selection.getPrevious().getOrigin() <= deletion) {
            selection.setPrevious(null);
        }
        if (selection.getLastFinal() != null && selection.getLastFinal().getOrigin() <= deletion) {
            selection.setLastFinal(null);
        }
    }

    /** The revision that this part of the plan is of, or 0 if the plan has no such part. */
    static long revisionOf(KeptPart part, Selection selection) {
        long newest = selection.getRevision().getNumber();
        long ofFinal = selection.getHasFinal() ? newest : numberOf(selection.getLastFinal());
        long ofAny = selection.getBest() != null ? newest : numberOf(selection.getPrevious());
        boolean isDeleted = selection.getRevision().getDeleted();
        return switch (part) {
            case REVISION -> isDeleted ? 0 : newest;
            case FINAL -> ofFinal;
            case DESIGN -> ofAny > ofFinal ? ofAny : 0;
            case DELETION -> isDeleted ? newest : 0;
        };
    }

    private static long numberOf(@Nullable Published design) {
        return design == null ? 0 : design.getRevision();
    }

    private static Published published(Selection selection) {
        Revision revision = selection.getRevision();
        return new Published(
                revision.getNumber(),
                revision.getOrigin(),
                revision.getInstance(),
                selection.getBest().getTree(),
                Problems.named(revision.getProblem()).layers().isEmpty() ? null : revision.getChanges());
    }

    /** The plan's last design before this revision, unless a Submit has replaced the graph since. */
    static @Nullable Published comparablePrevious(Selection selection) {
        Published previous = selection.getPrevious();
        return previous != null
                        && previous.getOrigin() == selection.getRevision().getOrigin()
                ? previous
                : null;
    }

    static boolean isPenalised(Selection selection) {
        return selection.getRevision().getChangePenalty() > 0 && comparablePrevious(selection) != null;
    }

    static void close(Selection selection) {
        selection.setClosed(true);
        selection.setLeader(null);
    }

    /** Returns the candidate's tree if only a look at its edges can tell whether it leads, as under a change penalty. */
    static @Nullable Pick apply(Selection selection, Candidate candidate, long offset) {
        selection.setCandidatesOffset(Math.max(offset, selection.getCandidatesOffset()));
        adoptDeadline(selection, candidate.getRevision().getDeadline());
        if (candidate.getLast() && !selection.getEndedTasks().contains(candidate.getTask())) {
            selection.getEndedTasks().add(candidate.getTask());
        }
        Double bound = candidate.getLowerBound();
        if (bound != null && (selection.getLowerBound() == null || bound > selection.getLowerBound())) {
            selection.setLowerBound(bound);
        }
        selection.setSolveSeconds(Math.max(selection.getSolveSeconds(), candidate.getSolveSeconds()));
        ScoredTree tree = candidate.getTree();
        if (tree == null) {
            return null;
        }
        Pick pick =
                new Pick(tree, candidate.getTask(), candidate.getSequence(), tree.getObjective(), false, false, 0.0);
        if (selection.getLeader() != null && isPenalised(selection)) {
            return pick;
        }
        if (leads(candidate, selection.getLeader())) {
            selection.setLeader(pick);
        }
        return null;
    }

    /**
     * A time limit runs from when a worker begins the revision in full, which its candidates tell. A scout's have no
     * deadline, and the revision then has none until that run begins.
     */
    private static void adoptDeadline(Selection selection, @Nullable Instant told) {
        Instant known = selection.getRevision().getDeadline();
        boolean isFirstTree =
                selection.getLeader() == null && selection.getEndedTasks().isEmpty();
        if (told == null ? known != null && isFirstTree : known == null || told.isAfter(known)) {
            selection.setRevision(Revision.newBuilder(selection.getRevision())
                    .setDeadline(told)
                    .build());
        }
    }

    /** A tie goes to the earlier task, as in one process, so that the order of arrival does not matter. */
    private static boolean leads(Candidate candidate, @Nullable Pick leader) {
        if (leader == null) {
            return true;
        }
        int order = Double.compare(
                candidate.getTree().getObjective(), leader.getTree().getObjective());
        return order < 0 || (order == 0 && candidate.getTask() < leader.getTask());
    }

    /** Whether no better candidate can come. A work limit waits for every task, so that it repeats exactly. */
    static boolean isComplete(Selection selection) {
        Revision revision = selection.getRevision();
        return selection.getEndedTasks().size() >= revision.getTasks()
                || (revision.getOptions().getWorkLimit() == 0 && isSettled(selection));
    }

    /** Under a change penalty a dearer tree may still beat the cheapest, unless that alters nothing. */
    private static boolean isSettled(Selection selection) {
        Pick best = selection.getBest();
        return isPenalised(selection) ? proves(selection, best) && best.getTask() == Review.KEPT : isProved(selection);
    }

    /**
     * Whether the leader is to be refined now. A search's first design goes out unrefined, to be quick. A named
     * algorithm is refined once, at the end, so that it gives the same result as in one process.
     */
    static boolean needsRefinement(Selection selection, boolean ending) {
        Revision revision = selection.getRevision();
        return revision.getOptions().getRefine()
                && !selection.getLeader().getRefined()
                && !isProved(selection)
                && (ending || (revision.getDeadline() != null && selection.getBest() != null));
    }

    private static boolean isProved(Selection selection) {
        return proves(selection, selection.getLeader()) || proves(selection, selection.getBest());
    }

    static boolean proves(Selection selection, @Nullable Pick pick) {
        return pick != null
                && selection.getLowerBound() != null
                && Bounds.provesOptimal(
                        selection.getLowerBound(), pick.getTree().getObjective());
    }
}
