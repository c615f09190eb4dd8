package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Grids;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.utils.Utils;

/** A steady stream of new plans, replaced plans and changes, which goes on through every fault. */
final class Load implements AutoCloseable {
    private static final long PAUSE_MILLIS = 250;
    private static final int REQUESTS_PER_PLAN = 6;
    private static final int REQUESTS_PER_REPLACEMENT = 25;
    private static final int PLANS_THAT_CHANGE = 8;

    /** The larger grid travels in chunks, and the smaller in its request. */
    private static final int[] SIDES = {8, 40};

    /** A revision of the first ends only when its task reports, and one of the second at its deadline too. */
    private static final List<SolveOptions> OPTIONS = List.of(
            SolveOptions.of("fgw"), SolveOptions.of("auto").withThreads(2).withTimeLimit(Duration.ofMillis(150)));

    private final Requests requests;
    private final Random random;
    private final CompletableFuture<Void> sender;
    private volatile boolean closed;
    private int plans;

    Load(Requests requests, long seed) {
        this.requests = requests;
        this.random = new Random(seed);
        this.sender = DaemonThreads.run("load", this::send);
    }

    private void send() {
        for (int sent = 0; !closed; sent++) {
            if (sent % REQUESTS_PER_PLAN == 0) {
                submit("plan-" + plans++);
            } else if (sent % REQUESTS_PER_REPLACEMENT == 0) {
                submit(recentPlan());
            } else {
                requests.raisePrize(recentPlan(), random.nextInt(), random.nextInt(1, 300));
            }
            Utils.sleep(PAUSE_MILLIS);
        }
    }

    private void submit(String plan) {
        int side = SIDES[random.nextInt(SIDES.length)];
        requests.submit(plan, Grids.of(side, random.nextLong()), OPTIONS.get(random.nextInt(OPTIONS.size())));
    }

    private String recentPlan() {
        return "plan-" + random.nextInt(Math.max(0, plans - PLANS_THAT_CHANGE), plans);
    }

    /** Fails if Kafka has refused a request: the loss of one broker must not do that. */
    @Override
    public void close() {
        closed = true;
        Futures.join(sender);
    }
}
