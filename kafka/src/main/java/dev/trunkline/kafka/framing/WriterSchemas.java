package dev.trunkline.kafka.framing;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The schemas that other producers' ids stand for. Each is fetched once, on a thread of its own. Thread-safe. */
final class WriterSchemas {
    private static final Duration AFTER_OUTAGE = Duration.ofSeconds(1);
    /** Short, since the id may be given out later. */
    private static final Duration AFTER_REFUSAL = Duration.ofSeconds(5);

    private final SchemaRegistry registry;
    private final ConcurrentMap<Integer, CompletableFuture<Outcome>> outcomeById = Caffeine.newBuilder()
            .maximumSize(1000)
            .executor(Runnable::run)
            .<Integer, CompletableFuture<Outcome>>build()
            .asMap();
    private volatile @Nullable String outage;

    private record Outcome(
            @Nullable Schema schema, @Nullable RuntimeException failure, long nanos) {
        boolean isAnswer() {
            return failure == null || failure instanceof BadInputException;
        }

        boolean isStale() {
            return failure != null && System.nanoTime() - nanos > (isAnswer() ? AFTER_REFUSAL : AFTER_OUTAGE).toNanos();
        }
    }

    WriterSchemas(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Waits for the registry. */
    Schema get(int id) {
        Outcome outcome = Futures.join(lookUp(id));
        if (outcome.failure() != null) {
            throw outcome.failure();
        }
        return Objects.requireNonNull(outcome.schema());
    }

    /** Never waits, and asks the registry if it has not answered. */
    boolean isAnswered(int id) {
        CompletableFuture<Outcome> outcome = lookUp(id);
        return outcome.isDone() && outcome.join().isAnswer();
    }

    /** Why the last question got no answer. */
    Optional<String> outage() {
        return Optional.ofNullable(outage);
    }

    private CompletableFuture<Outcome> lookUp(int id) {
        return outcomeById.compute(
                id,
                (same, known) ->
                        known == null || (known.isDone() && known.join().isStale())
                                ? DaemonThreads.start("registry", () -> fetch(id))
                                : known);
    }

    private Outcome fetch(int id) {
        try {
            Schema schema = registry.schema(id);
            outage = null;
            return new Outcome(schema, null, System.nanoTime());
        } catch (RuntimeException e) {
            outage = e instanceof BadInputException ? null : e.getMessage();
            return new Outcome(null, e, System.nanoTime());
        }
    }
}
