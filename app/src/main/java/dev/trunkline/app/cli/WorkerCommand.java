package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import dev.trunkline.worker.WorkerStage;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "worker", description = "Run a solver worker. Start more to solve more at once.")
final class WorkerCommand extends StageCommand {
    /** Each is a member of the share group, which holds 200 by default. */
    static final int MOST_SLOTS = 128;

    @Option(names = "--threads", paramLabel = "N", description = "How many tasks it runs at once. Default: one a core.")
    private int threads = defaultSlots();

    static int defaultSlots() {
        return Math.min(MOST_SLOTS, Runtime.getRuntime().availableProcessors());
    }

    static void checkSlots(int threads) {
        if (threads < 1 || threads > MOST_SLOTS) {
            throw new BadInputException("--threads must be from 1 to " + MOST_SLOTS + ", not " + threads);
        }
    }

    @Override
    Function<Connection, Stage> stage() {
        checkSlots(threads);
        return connection -> WorkerStage.start(connection, threads);
    }
}
