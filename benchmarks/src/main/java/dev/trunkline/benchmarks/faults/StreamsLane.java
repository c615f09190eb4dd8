package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.benchmarks.cluster.Member;
import dev.trunkline.kafka.KafkaSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** Strikes an instance of ingest or postprocess that is at work. A fault lasts until the stage has worked in spite of it. */
final class StreamsLane extends Lane {
    /** Enough to reach the victim's partitions nearly always. */
    private static final int RECORDS_UNDER_FAULT = 6;

    private final Brokers brokers;
    private final IntConsumer awaitWork;

    /** @param awaitWork returns once the stage has been given so many more records, and has dealt with all up to them */
    StreamsLane(Role role, List<Member> members, long seed, Brokers brokers, IntConsumer awaitWork) {
        super(role, members, seed);
        this.brokers = brokers;
        this.awaitWork = awaitWork;
    }

    @Override
    String strike(Kind kind) {
        if (kind == Kind.EXPIRED_OFFSETS) {
            members.forEach(Member::stop);
            brokers.deleteGroup(KafkaSettings.DEFAULT_PREFIX + role.label());
            members.forEach(Member::restart);
            return "of " + role.label();
        }
        Member victim = oneAtWork();
        if (kind == Kind.WIPE) {
            // The other one must then take over without the folder that it started with.
            members.forEach(Member::wipeState);
        }
        Blow blow = inflict(kind == Kind.WIPE ? Kind.KILL : kind, victim);
        if (kind == Kind.SLOW_LINK || kind == Kind.FULL_DISK) {
            letWork(kind);
        }
        // Nobody takes over from a slow instance, so it may never catch up while the fault lasts.
        if (kind != Kind.SLOW_LINK) {
            awaitWork.accept(RECORDS_UNDER_FAULT);
        }
        blow.remedy().run();
        return blow.detail();
    }

    /** The next to write a line in its journal. */
    private Member oneAtWork() {
        List<Member> order = new ArrayList<>(members);
        Collections.shuffle(order, random);
        List<BooleanSupplier> working =
                order.stream().map(member -> member.watchFor(" event=")).toList();
        Await.until(role.label() + " to work", () -> working.stream().anyMatch(BooleanSupplier::getAsBoolean));
        return order.get(working.get(0).getAsBoolean() ? 0 : 1);
    }

    @Override
    void awaitRecovery() {
        awaitWork.accept(1);
    }
}
