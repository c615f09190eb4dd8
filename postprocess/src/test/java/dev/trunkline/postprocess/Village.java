package dev.trunkline.postprocess;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.InlineBlobs;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Instant;
import java.util.stream.IntStream;

/**
 * A plan whose blobs travel inline, and whose revisions have two tasks.
 *
 * <pre>office --13-- bakery (30) --40-- farm (10)</pre>
 */
final class Village {
    static final Payloads PAYLOADS = Payloads.over(new InlineBlobs());
    static final SolveOptions AUTO = SolveOptions.of(SolveOptions.AUTO);

    private static final Instance INSTANCE = instance();

    private Village() {}

    private static Instance instance() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("bakery", 30, 0);
        builder.addNode("farm", 10, 0);
        builder.addEdge("office", "bakery", 13);
        builder.addEdge("bakery", "farm", 40);
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    static Revision revision(long number, SolveOptions options) {
        return Revision.newBuilder()
                .setPlan("village")
                .setNumber(number)
                .setPrevious(number - 1)
                .setOrigin(1)
                .setProblem(INSTANCE.problem().label())
                .setInstance(PAYLOADS.instances().store(INSTANCE))
                .setOptions(OptionRecords.toRecord(options))
                .setTasks(2)
                .setAcceptedAt(Instant.now())
                .build();
    }

    /** A revision with a deadline. */
    static Revision search(long number) {
        Revision revision = revision(number, AUTO);
        revision.setDeadline(Instant.now().plusSeconds(600));
        return revision;
    }

    /** Serves the first so many nodes, which costs 40, 23 or 53. */
    static Solution serving(int nodes) {
        return new Solution(new Tree(
                IntStream.range(0, nodes).toArray(),
                IntStream.range(0, nodes - 1).toArray()));
    }

    /** Tells the selection of a tree that a task has found. */
    static void offer(Selection selection, int task, int nodes, double objective) {
        ScoredTree tree = new ScoredTree(PAYLOADS.solutions().write(serving(nodes)), objective, "given");
        Selections.apply(selection, candidate(selection, task).setTree(tree).build(), 0);
    }

    static void bound(Selection selection, double bound) {
        Selections.apply(selection, candidate(selection, 0).setLowerBound(bound).build(), 0);
    }

    static Candidate.Builder candidate(Selection selection, int task) {
        return Candidate.newBuilder()
                .setRevision(selection.getRevision())
                .setTask(task)
                .setSequence(0)
                .setLast(false)
                .setSolveSeconds(0)
                .setWorker("worker");
    }
}
