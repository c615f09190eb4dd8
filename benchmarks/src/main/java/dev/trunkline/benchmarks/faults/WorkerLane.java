package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Grids;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Strikes a worker in mid-solve. A fault that silences it lasts until another has taken its task. */
final class WorkerLane extends Lane {
    /** It has one task and no deadline, so its revision ends only if that task is delivered again. */
    private static final SolveOptions SEARCH =
            SolveOptions.of("fgw-rooted").withThreads(1).withRefine(false).withTimeLimit(Duration.ofSeconds(3));

    private static final Instance OUTLASTS_ITS_LIMIT = Grids.of(150, 1);

    private final Requests requests;
    private final Outcomes outcomes;
    private int searches;

    WorkerLane(List<Member> members, long seed, Requests requests, Outcomes outcomes) {
        super(Role.WORKER, members, seed);
        this.requests = requests;
        this.outcomes = outcomes;
    }

    @Override
    String strike(Kind kind) {
        if (!kind.silences()) {
            Blow blow = inflict(kind, members.get(random.nextInt(members.size())));
            letWork(kind);
            blow.remedy().run();
            return blow.detail();
        }
        // A task that ends before the blow shows nothing, so such a fault is repeated and counted once.
        for (int tries = 1; ; tries++) {
            String plan = "search-" + searches++;
            requests.submit(plan, OUTLASTS_ITS_LIMIT, SEARCH);
            outcomes.await("a worker to begin " + plan, () -> outcomes.hasBegun(plan));
            long pid = outcomes.lastSolverOf(plan);
            Member holder = members.stream()
                    .filter(member -> member.pid() == pid)
                    .findFirst()
                    .orElseThrow();
            Blow blow = inflict(kind, holder);
            BooleanSupplier takenOver = () -> outcomes.lastSolverOf(plan) != pid;
            outcomes.await(
                    "another worker to take over " + plan, () -> takenOver.getAsBoolean() || outcomes.isSolved(plan));
            boolean hit = takenOver.getAsBoolean();
            blow.remedy().run();
            Member.awaitRunning(members);
            if (hit) {
                return blow.detail() + (tries == 1 ? "" : ", at try " + tries);
            }
        }
    }

    @Override
    void awaitRecovery() {
        if (searches > 0) {
            String plan = "search-" + (searches - 1);
            outcomes.await("the end of " + plan, () -> outcomes.isSolved(plan));
        }
    }
}
