package dev.trunkline.app.cli;

import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Stage;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.worker.WorkerStage;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Stages that run side by side in this process. They start and stop at the same time, since both mostly wait. */
final class Stages implements Stage {
    private final List<CompletableFuture<Stage>> starts;

    private Stages(List<Supplier<Stage>> stages) {
        starts = stages.stream()
                .map(stage -> DaemonThreads.start("start", stage))
                .toList();
    }

    static Stages none() {
        return new Stages(List.of());
    }

    static Stages startAll(Connection connection, int workerSlots) {
        return startAll(connection, workerSlots, IngestStage::start);
    }

    static Stages startAll(Connection connection, int workerSlots, Function<Connection, Stage> ingest) {
        return new Stages(List.of(
                () -> ingest.apply(connection),
                () -> WorkerStage.start(connection, workerSlots),
                () -> PostprocessStage.start(connection)));
    }

    @Override
    public CompletableFuture<Void> ready() {
        return all(starts.stream().map(start -> start.thenCompose(Stage::ready)));
    }

    @Override
    public boolean isAlive() {
        return starts.stream()
                .allMatch(start -> start.thenApply(Stage::isAlive)
                        .exceptionally(failure -> false)
                        .getNow(true));
    }

    @Override
    public void close() {
        Futures.join(all(starts.stream()
                .map(start -> start.thenCompose(stage -> DaemonThreads.run("stop", stage::close))
                        // One that failed to start has said so through ready().
                        .exceptionally(failure -> null))));
    }

    private static CompletableFuture<Void> all(Stream<CompletableFuture<Void>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new));
    }
}
