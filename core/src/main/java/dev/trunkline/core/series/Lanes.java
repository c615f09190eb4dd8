package dev.trunkline.core.series;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs shares of one piece of work side by side. */
final class Lanes {
    private Lanes() {}

    /** Returns when all have ended, and throws the first failure. An interruption is passed on to each lane. */
    static void run(int count, IntConsumer lane) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<Thread> threads = IntStream.range(0, count)
                .mapToObj(index -> new Thread(() -> lane.accept(index), "trunkline-lane-" + index))
                .toList();
        for (Thread thread : threads) {
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((unused, thrown) -> failure.compareAndSet(null, thrown));
            thread.start();
        }
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    threads.forEach(Thread::interrupt);
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
