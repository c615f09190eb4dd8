package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Links.Flow;
import dev.trunkline.benchmarks.cluster.Member;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;

/**
 * Strikes the processes of one role, one fault after another. The four lanes run at once, so each role's faults fall
 * into the others' faults and recoveries. A lane goes on only when its role has been seen to work again, since its next
 * restart could otherwise mend a process that is stuck.
 */
abstract class Lane {
    /** Above a broker's session, and long enough for a fault that does not silence its victim to be felt. */
    static final Duration SHORTEST_FAULT = Duration.ofSeconds(6);

    private static final int LEAST_SKEW_SECONDS = 5;

    final Role role;
    final List<Member> members;
    final Random random;

    /** A fault in force. */
    record Blow(String detail, Runnable remedy) {}

    Lane(Role role, List<Member> members, long seed) {
        this.role = role;
        this.members = members;
        this.random = new Random(seed);
    }

    final void run(Schedule schedule, Consumer<String> log) {
        for (Optional<Kind> next = schedule.next(role); next.isPresent(); next = schedule.next(role)) {
            Kind kind = next.get();
            long startNanos = System.nanoTime();
            try {
                String detail = strike(kind);
                Member.awaitRunning(members);
                awaitRecovery();
                long seconds = Duration.ofNanos(System.nanoTime() - startNanos).toSeconds();
                log.accept(
                        "%3d %s %s: over in %d s".formatted(schedule.note(kind, role), kind.label(), detail, seconds));
            } catch (RuntimeException e) {
                throw new IllegalStateException("during " + kind.label(role) + ": " + e, e);
            }
        }
    }

    /** Inflicts the fault, lets it work, and ends it. Returns whom it struck, and how. */
    abstract String strike(Kind kind);

    abstract void awaitRecovery();

    int mostSkewSeconds() {
        return 60;
    }

    /** For the kinds that can strike any role. */
    final Blow inflict(Kind kind, Member victim) {
        return switch (kind) {
            case KILL -> {
                victim.kill();
                victim.restart();
                yield new Blow(victim.toString(), () -> {});
            }
            case PAUSE -> {
                victim.pause();
                yield new Blow(victim.toString(), victim::resume);
            }
            case CUT_LINK -> impair(victim, Flow.HELD, Flow.HELD, "");
            case ONE_WAY_LINK ->
                random.nextBoolean()
                        ? impair(victim, Flow.HELD, Flow.FREE, ", which hears nothing")
                        : impair(victim, Flow.FREE, Flow.HELD, ", which is not heard");
            case SLOW_LINK -> impair(victim, Flow.SLOW, Flow.SLOW, "");
            case FULL_DISK -> {
                victim.limitFileSize("0");
                yield new Blow(victim.toString(), () -> victim.limitFileSize("unlimited"));
            }
            case SKEWED_CLOCK -> {
                int seconds =
                        random.nextInt(LEAST_SKEW_SECONDS, mostSkewSeconds() + 1) * (random.nextBoolean() ? 1 : -1);
                FakeClock.restart(victim, seconds);
                yield new Blow(String.format(Locale.ROOT, "%s by %+d s", victim, seconds), () -> {});
            }
            default -> throw new IllegalArgumentException(kind.label(role) + " is no fault");
        };
    }

    private static Blow impair(Member victim, Flow in, Flow out, String detail) {
        victim.links().set(in, out);
        return new Blow(victim + detail, victim.links()::mend);
    }

    /** Leaves in force a fault that has a remedy to come. */
    static void letWork(Kind kind) {
        if (kind != Kind.KILL && kind != Kind.SKEWED_CLOCK) {
            Utils.sleep(SHORTEST_FAULT.toMillis());
        }
    }
}
