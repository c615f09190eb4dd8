package dev.trunkline.kafka.streams;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.codec.FailureRecords;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A processor whose long work runs off the stream thread, so that no transaction times out and no plan waits for
 * another.
 *
 * <p>A subclass records in its stores what is still to be done, and {@link #advance} starts it. A result is applied
 * on the stream thread, in one transaction with the records that it emits. After a crash the stores say what to start
 * again, so the work may run twice but takes effect once.
 */
public abstract class PlanProcessor implements Processor<String, byte[], String, byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(PlanProcessor.class);
    private static final long RETRY_MILLIS = 1000;
    private static final long UNHURRIED_MILLIS = 80;
    private static final Duration LINGER = Duration.ofMillis(15);

    private final BackgroundWork background;
    private final Map<String, Work> workByPlan = new HashMap<>();
    private final Map<String, Long> wakeMillisByPlan = new HashMap<>();
    private @Nullable Work justStarted;
    private long commitByMillis = Long.MAX_VALUE;

    @SuppressWarnings("NullAway.Init") // Streams calls init first.
    private ProcessorContext<String, byte[]> context;

    @SuppressWarnings("NullAway.Init")
    private Alarm alarm;

    @SuppressWarnings("NullAway.Init")
    private Positions positions;

    protected PlanProcessor(BackgroundWork background) {
        this.background = background;
    }

    /** Finds the stores, and wakes every plan that has something left to do. */
    protected abstract void resume(ProcessorContext<String, byte[]> restored);

    /** Takes in one record. None comes twice, even if the group's offsets are lost or moved back. */
    protected abstract void receive(Record<String, byte[]> record);

    /** Takes the plan's next step, if it has one and is not busy. */
    protected abstract void advance(String plan);

    @Override
    public final void init(ProcessorContext<String, byte[]> newContext) {
        context = newContext;
        alarm = new Alarm(newContext, background, this::attend);
        positions = new Positions(
                newContext.getStateStore(Positions.STORE), background.inputs().describe());
        resume(newContext);
    }

    @Override
    public final void process(Record<String, byte[]> record) {
        background.commits().processed(source());
        justStarted = null;
        if (positions.take(source())) {
            receive(record);
        }
        // Most work is short. Its result then shares the record's transaction, and waits for no poll.
        if (justStarted != null && background.commits().isCaughtUp() && justStarted.endsWithin(LINGER)) {
            attend();
        }
        commitIfDue();
    }

    private void commitIfDue() {
        if (background.commits().takeIfDue()) {
            context.commit();
        }
    }

    protected final <T extends SpecificRecord> void emit(Topic<T> topic, @Nullable String plan, T value) {
        emit(topic, plan, value, new RecordHeaders());
    }

    protected final <T extends SpecificRecord> void emit(
            Topic<T> topic, @Nullable String key, T value, Headers headers) {
        forward(topic, key, value, headers);
        noteOutput();
    }

    /** For a record that may wait a moment, to share the transaction of a more urgent one instead of holding it up. */
    protected final <T extends SpecificRecord> void emitUnhurried(Topic<T> topic, String plan, T value) {
        forward(topic, plan, value, new RecordHeaders());
        commitByMillis = Math.min(commitByMillis, System.currentTimeMillis() + UNHURRIED_MILLIS);
        alarm.ringBy(commitByMillis);
    }

    private void noteOutput() {
        commitByMillis = Long.MAX_VALUE;
        background.commits().noteOutput();
    }

    private <T extends SpecificRecord> void forward(Topic<T> topic, @Nullable String key, T value, Headers headers) {
        context.forward(
                new Record<>(key, topic.codec().encode(value), System.currentTimeMillis(), headers), topic.name());
        background.announce(value);
    }

    /** Writes to a compacted topic, where null removes the key. Nobody waits for it, so it goes with the next commit. */
    protected final <T extends SpecificRecord> void keep(Topic<T> topic, String key, @Nullable T value) {
        byte[] bytes = value == null ? null : topic.codec().encode(value);
        context.forward(new Record<>(key, bytes, System.currentTimeMillis()), topic.name());
    }

    /** Where the record that is being processed came from. */
    protected final RecordMetadata source() {
        return context.recordMetadata().orElseThrow();
    }

    protected final Positions positions() {
        return positions;
    }

    /** Whether every record below this offset has been received, in this task's partition of the topic. */
    protected final boolean hasReadTo(String topic, long end) {
        TopicPartition partition = new TopicPartition(topic, context.taskId().partition());
        // The last offsets may hold no committed record.
        return positions.next(topic) >= end
                || (!background.commits().hasUnprocessed(partition)
                        && background.inputs().hasFetched(partition, end));
    }

    /** Says why the record that is being processed cannot be used, and where it lies. */
    protected final Failure unusable(BadInputException thrown) {
        return FailureRecords.at(source().topic(), source().partition(), source().offset(), thrown);
    }

    protected final boolean isBusy(String plan) {
        return workByPlan.containsKey(plan);
    }

    /**
     * Starts work for an idle plan. The work is given a way to ask whether it has been abandoned. One of the two
     * handlers then runs on the stream thread, followed by {@link #advance}; after a passing fault of the broker,
     * only the latter.
     */
    protected final <R> void offload(
            String plan, Function<BooleanSupplier, R> task, Consumer<R> onResult, Consumer<Failure> onFailure) {
        Work work = new Work();
        workByPlan.put(plan, work);
        justStarted = work;
        background.execute(() -> {
            try {
                if (!work.abandoned) {
                    R result = task.apply(() -> work.abandoned);
                    work.finish(() -> onResult.accept(result), 0);
                }
            } catch (RetriableException e) {
                work.finish(() -> LOG.warn("Plan {} waits for the broker: {}", plan, e.toString()), RETRY_MILLIS);
            } catch (RuntimeException | Error e) {
                if (background.noteIfDenied(e)) {
                    // The plan is not to blame, and goes on once the right is back.
                    work.finish(() -> {}, RETRY_MILLIS);
                } else {
                    work.finish(() -> onFailure.accept(FailureRecords.of(e)), 0);
                }
            }
        });
        alarm.ringBy(work.nextLookMillis());
    }

    /** Discards the plan's running work and its wake-up. */
    protected final void abandon(String plan) {
        wakeMillisByPlan.remove(plan);
        Work work = workByPlan.remove(plan);
        if (work != null) {
            work.abandoned = true;
        }
    }

    /** Advances the plan at this time, in place of any time given before. */
    protected final void wake(String plan, long epochMillis) {
        wakeMillisByPlan.put(plan, epochMillis);
        alarm.ringBy(epochMillis);
    }

    private void attend() {
        positions.save();
        long now = System.currentTimeMillis();
        for (String plan : List.copyOf(workByPlan.keySet())) {
            Work work = Objects.requireNonNull(workByPlan.get(plan));
            Runnable effect = work.effect;
            if (effect != null && work.notBeforeMillis <= now) {
                workByPlan.remove(plan);
                effect.run();
                wakeMillisByPlan.put(plan, now);
            }
        }
        List<String> due = wakeMillisByPlan.entrySet().stream()
                .filter(wake -> wake.getValue() <= now)
                .map(Map.Entry::getKey)
                .toList();
        due.forEach(wakeMillisByPlan::remove);
        due.forEach(this::advance);
        workByPlan.values().forEach(work -> alarm.ringBy(work.nextLookMillis()));
        wakeMillisByPlan.values().forEach(alarm::ringBy);
        if (commitByMillis <= now) {
            noteOutput();
        }
        alarm.ringBy(commitByMillis);
        commitIfDue();
    }

    @Override
    public final void close() {
        List.copyOf(workByPlan.keySet()).forEach(this::abandon);
        wakeMillisByPlan.clear();
        alarm.cancel();
    }

    private static final class Work {
        private static final long LONGEST_PAUSE_MILLIS = 50;

        private final long startMillis = System.currentTimeMillis();
        private final CountDownLatch ended = new CountDownLatch(1);
        private volatile boolean abandoned;
        private volatile long notBeforeMillis;
        private volatile @Nullable Runnable effect;

        void finish(Runnable newEffect, long delayMillis) {
            notBeforeMillis = delayMillis == 0 ? 0 : System.currentTimeMillis() + delayMillis;
            effect = newEffect;
            ended.countDown();
        }

        boolean endsWithin(Duration patience) {
            try {
                return ended.await(patience.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }

        /** Looking less often as the work goes on adds a sixteenth to its time at most. */
        long nextLookMillis() {
            long now = System.currentTimeMillis();
            return now + Math.min(LONGEST_PAUSE_MILLIS, (now - startMillis) / 16);
        }
    }
}
