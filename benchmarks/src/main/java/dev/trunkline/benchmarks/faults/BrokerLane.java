package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Member;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Strikes one broker at a time, and only when all three are in sync. */
final class BrokerLane extends Lane {
    private final Brokers brokers;
    private final Requests requests;

    BrokerLane(List<Member> members, long seed, Brokers brokers, Requests requests) {
        super(Role.BROKER, members, seed);
        this.brokers = brokers;
        this.requests = requests;
    }

    @Override
    String strike(Kind kind) {
        if (kind == Kind.ROLLING_RESTART) {
            return restartInTurn();
        }
        Member victim = brokers.leaderOfAny(random.nextInt());
        Blow blow = inflict(kind, victim);
        if (kind == Kind.FULL_DISK) {
            // Kafka halts when it cannot write to its only folder. The next process has no limit.
            victim.awaitExit();
            victim.restart();
        } else {
            letWork(kind);
            blow.remedy().run();
        }
        return blow.detail();
    }

    private String restartInTurn() {
        List<Member> order = new ArrayList<>(members);
        Collections.shuffle(order, random);
        for (Member broker : order) {
            brokers.awaitInSync();
            broker.stop();
            broker.restart();
        }
        return order.toString();
    }

    @Override
    void awaitRecovery() {
        requests.awaitMore(2);
        brokers.awaitInSync();
    }

    /** Kafka times transactions out by its brokers' clocks, so readers may wait as long as those differ. */
    @Override
    int mostSkewSeconds() {
        return 10;
    }
}
