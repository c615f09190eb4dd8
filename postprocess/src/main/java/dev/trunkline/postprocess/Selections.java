package dev.trunkline.postprocess;

import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Selection;
import java.util.ArrayList;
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
        if (before != null) {
            Published previous = before.getBest() == null ? before.getPrevious() : published(before);
            opened.setPrevious(previous).setLastFinal(before.getHasFinal() ? previous : before.getLastFinal());
        }
        return opened.build();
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

    static void close(Selection selection) {
        selection.setClosed(true);
        selection.setLeader(null);
    }

    static void apply(Selection selection, Candidate candidate, long offset) {
        selection.setCandidatesOffset(offset);
        if (candidate.getLast() && !selection.getEndedTasks().contains(candidate.getTask())) {
            selection.getEndedTasks().add(candidate.getTask());
        }
        Double bound = candidate.getLowerBound();
        if (bound != null && (selection.getLowerBound() == null || bound > selection.getLowerBound())) {
            selection.setLowerBound(bound);
        }
        selection.setSolveSeconds(Math.max(selection.getSolveSeconds(), candidate.getSolveSeconds()));
        ScoredTree tree = candidate.getTree();
        if (tree != null && leads(candidate, selection.getLeader())) {
            selection.setLeader(new Pick(
                    tree, candidate.getTask(), candidate.getSequence(), tree.getObjective(), false, false, 0.0));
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
                || (revision.getOptions().getWorkLimit() == 0 && isProved(selection));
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
