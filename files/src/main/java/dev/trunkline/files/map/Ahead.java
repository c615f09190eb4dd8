package dev.trunkline.files.map;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A step that another core may take before its turn. What it finds and what it throws wait for that turn, so notes and
 * errors come in the same order on any machine.
 */
final class Ahead<T> {
    private final Function<Findings, T> step;
    private final Findings held = Findings.heldBack();
    private final AtomicBoolean isTaken = new AtomicBoolean();
    private final CompletableFuture<T> outcome = new CompletableFuture<>();

    private Ahead(Function<Findings, T> step) {
        this.step = step;
    }

    static <T> Ahead<T> start(Function<Findings, T> step) {
        Ahead<T> ahead = new Ahead<>(step);
        ForkJoinPool.commonPool().execute(ahead::take);
        return ahead;
    }

    static Ahead<?> run(Consumer<Findings> step) {
        return start(found -> {
            step.accept(found);
            return found;
        });
    }

    private void take() {
        if (isTaken.compareAndSet(false, true)) {
            try {
                outcome.complete(step.apply(held));
            } catch (RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        }
    }

    /** Takes the step here unless another thread has begun it, so that a busy pool delays nothing. */
    T finish(Findings findings) {
        take();
        try {
            return outcome.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException own ? own : e;
        } finally {
            held.passTo(findings);
        }
    }
}
