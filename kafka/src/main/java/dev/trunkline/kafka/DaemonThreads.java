package dev.trunkline.kafka;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Threads that never keep the process alive. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static ThreadFactory named(String role) {
        AtomicInteger count = new AtomicInteger();
        return work -> {
            Thread thread = new Thread(work, "trunkline-" + role + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Runs the work on a thread of its own. */
    public static <T> CompletableFuture<T> start(String role, Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                work, task -> named(role).newThread(task).start());
    }

    /** Runs the work on a thread of its own. */
    public static CompletableFuture<Void> run(String role, Runnable work) {
        return CompletableFuture.runAsync(
                work, task -> named(role).newThread(task).start());
    }
}
