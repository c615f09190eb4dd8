package dev.trunkline.app.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.kafka.DaemonThreads;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Finds frontiers and roll-outs one at a time, since each takes every core, and remembers the last of each plan. Thread-safe. */
final class SeriesDesk implements AutoCloseable {
    private static final int MOST_WAITING = 8;
    private static final int MOST_REMEMBERED = 32;

    private record Key(String plan, String kind) {}

    private final Waits waits;
    private final ExecutorService worker = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), DaemonThreads.named("series"));
    /** Each holds its instance, so they also give way when memory is short. */
    private final Cache<Key, List<VerifiedDesign>> remembered =
            Caffeine.newBuilder().maximumSize(MOST_REMEMBERED).softValues().build();

    SeriesDesk(Waits waits) {
        this.waits = waits;
    }

    /** The answer fails if the server stops first. */
    CompletableFuture<List<VerifiedDesign>> find(String plan, String kind, Supplier<List<VerifiedDesign>> search) {
        try {
            return waits.forNews(CompletableFuture.supplyAsync(
                    () -> {
                        List<VerifiedDesign> series = search.get();
                        remembered.put(new Key(plan, kind), series);
                        return series;
                    },
                    worker));
        } catch (RejectedExecutionException e) {
            throw new HttpProblem(
                    503, "overloaded", "try again later: " + MOST_WAITING + " frontiers and roll-outs are waiting");
        }
    }

    Optional<List<VerifiedDesign>> last(String plan, String kind) {
        return Optional.ofNullable(remembered.getIfPresent(new Key(plan, kind)));
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
