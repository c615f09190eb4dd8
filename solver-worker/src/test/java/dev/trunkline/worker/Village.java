package dev.trunkline.worker;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.InlineBlobs;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan whose blobs travel inline.
 *
 * <pre>office --13-- bakery (30) --40-- farm (10)</pre>
 */
final class Village {
    static final Payloads PAYLOADS = Payloads.over(new InlineBlobs());
    static final Instance INSTANCE = instance();
    static final SolveOptions AUTO = SolveOptions.of(SolveOptions.AUTO).withThreads(1);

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

    static Revision revision(long number) {
        return revision("village", number, AUTO);
    }

    static Revision revision(String plan, long number, SolveOptions options) {
        return Revision.newBuilder()
                .setPlan(plan)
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

    static Task task(Revision revision, int index) {
        return new Task(revision, index, "fgw", 0, 1);
    }

    /** Serves the first so many nodes, which costs 40, 23 or 53. */
    static Solution serving(int nodes) {
        return new Solution(new Tree(
                IntStream.range(0, nodes).toArray(),
                IntStream.range(0, nodes - 1).toArray()));
    }

    static ScoredSolution scored(int nodes) {
        return new ScoredSolution(serving(nodes), new double[] {40, 23, 53}[nodes - 1], "given");
    }

    static Blob lostBlob() {
        return new Blob("0".repeat(64), 100_000L, null, "upload", 0, List.of(0L));
    }
}
