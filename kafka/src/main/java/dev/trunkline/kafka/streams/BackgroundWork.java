package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.ProcessFaults;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** What the processors of a stage have going on between records: work on other threads, alarms and commits. */
public final class BackgroundWork {
    /** More than the cores of a small machine, so that a small plan need not queue behind large ones. */
    private static final int THREADS = Math.max(4, Runtime.getRuntime().availableProcessors());

    private final ExecutorService threads;
    private final String stage;
    private final ProcessFaults faults;
    private final Inputs inputs;
    private final Consumer<SpecificRecord> observer;
    private final Map<Alarm, Long> dueMillisByAlarm = new ConcurrentHashMap<>();
    private final CommitPolicy commits = new CommitPolicy();

    BackgroundWork(String stage, Inputs inputs, Consumer<SpecificRecord> observer, ProcessFaults faults) {
        this.stage = stage;
        this.faults = faults;
        this.inputs = inputs;
        this.observer = observer;
        threads = Executors.newFixedThreadPool(THREADS, DaemonThreads.named(stage));
    }

    void execute(Runnable work) {
        threads.execute(work);
    }

    boolean noteIfDenied(Throwable thrown) {
        return faults.noteIfDenied(stage, thrown);
    }

    void announce(SpecificRecord written) {
        observer.accept(written);
    }

    void expect(Alarm alarm, long dueMillis) {
        dueMillisByAlarm.put(alarm, dueMillis);
    }

    void forget(Alarm alarm) {
        dueMillisByAlarm.remove(alarm);
    }

    Inputs inputs() {
        return inputs;
    }

    CommitPolicy commits() {
        return commits;
    }

    /** For how long only a new record can need the stream thread. */
    long quietMillis() {
        long nextDue = dueMillisByAlarm.values().stream().min(Long::compare).orElse(Long.MAX_VALUE);
        return nextDue - System.currentTimeMillis();
    }

    void shutdown() {
        threads.shutdown();
    }
}
