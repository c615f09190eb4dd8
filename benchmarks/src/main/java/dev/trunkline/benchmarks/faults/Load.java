package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Grids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.utils.Utils;

/** A steady stream of new plans, replaced plans, changes and graph edits, which goes on through every fault. */
final class Load implements AutoCloseable {
    private static final long PAUSE_MILLIS = 250;

    /** While this many requests wait for a design the load eases, or a slow machine would fall ever further behind. */
    private static final int BACKLOG = 30;

    private static final long EASED_PAUSE_MILLIS = 800;
    private static final int REQUESTS_PER_PLAN = 6;
    private static final int REQUESTS_PER_REPLACEMENT = 25;
    private static final int REQUESTS_PER_EDIT = 5;
    private static final int PLANS_PER_FIBRE_PLAN = 3;
    private static final int PLANS_THAT_CHANGE = 8;

    /** One change in so many goes to a plan of any age, whose state has been through many faults. */
    private static final int CHANGES_PER_OLD_PLAN = 10;

    /** The larger grid travels in chunks, and the smaller in its request. */
    private static final int[] SIDES = {8, 40};

    private static final int FIBRE_SIDE = 6;

    /** A revision of this ends only when its task reports. */
    private static final SolveOptions NAMED = SolveOptions.of("fgw");

    /** One of this ends at its deadline too. */
    private static final SolveOptions TIMED =
            SolveOptions.of("auto").withThreads(2).withTimeLimit(Duration.ofMillis(100));

    private final Requests requests;
    private final Outcomes outcomes;
    private final Random random;
    private final List<LoadedPlan> plans = new ArrayList<>();
    private final CompletableFuture<Void> sender;
    private volatile boolean closed;
    private volatile boolean forRelease;
    private int fibrePlans;
    private int edits;

    /** @param forRelease holds back fibre plans and edits, which the release does not know */
    Load(Requests requests, Outcomes outcomes, long seed, boolean forRelease) {
        this.outcomes = outcomes;
        this.requests = requests;
        this.random = new Random(seed);
        this.forRelease = forRelease;
        this.sender = DaemonThreads.run("load", this::send);
    }

    void useEverything() {
        forRelease = false;
    }

    /** Fails if Kafka refuses a request: the loss of one broker must not do that. */
    CompletableFuture<Void> ended() {
        return sender;
    }

    private void send() {
        for (int sent = 0; !closed; sent++) {
            if (sent % REQUESTS_PER_PLAN == 0) {
                plans.add(submit(plans.size()));
            } else if (sent % REQUESTS_PER_REPLACEMENT == 0) {
                int plan = choosePlan();
                plans.set(plan, submit(plan));
            } else if (random.nextInt(REQUESTS_PER_EDIT) == 0 && !forRelease) {
                plans.get(choosePlan()).edit(random);
                edits++;
            } else {
                plans.get(choosePlan()).raisePrize(random);
            }
            Utils.sleep(isBacklogged() ? EASED_PAUSE_MILLIS : PAUSE_MILLIS);
        }
    }

    private boolean isBacklogged() {
        List<Requests.Acknowledged> all = requests.acknowledged();
        return all.stream()
                        .filter(request -> !outcomes.isInFinalDesign(request))
                        .count()
                >= BACKLOG;
    }

    private LoadedPlan submit(int number) {
        String name = "plan-" + number;
        if (number % PLANS_PER_FIBRE_PLAN == 1 && !forRelease) {
            fibrePlans++;
            return new LoadedPlan(name, requests, Grids.fibre(FIBRE_SIDE, random.nextLong()), TIMED);
        }
        Instance grid = Grids.of(SIDES[random.nextInt(SIDES.length)], random.nextLong());
        return new LoadedPlan(name, requests, grid, random.nextBoolean() ? NAMED : TIMED);
    }

    private int choosePlan() {
        int oldest = random.nextInt(CHANGES_PER_OLD_PLAN) == 0 ? 0 : Math.max(0, plans.size() - PLANS_THAT_CHANGE);
        return random.nextInt(oldest, plans.size());
    }

    /** Waits for the last request, and returns what the requests had among them. */
    String finish() {
        close();
        Futures.join(sender);
        return fibrePlans + " fibre plans and " + edits + " graph edits";
    }

    @Override
    public void close() {
        closed = true;
    }
}
