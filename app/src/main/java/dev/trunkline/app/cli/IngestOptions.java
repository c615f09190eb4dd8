package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The flags of the commands that run ingest. */
final class IngestOptions {
    private static final int MOST_PARTITIONS = 64;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description =
                    "Add partitions to the requests until there are N, so that N ingests can share them. It cannot be undone.")
    private int partitions = 1;

    @Option(
            names = "--refuse-newer-requests",
            description =
                    "Refuse a request whose version header is too high, instead of waiting there for a later release.")
    private boolean refusesNewer;

    /** Checks the flags, and returns how to start the stage. */
    Function<Connection, Stage> stage() {
        if (partitions < 1 || partitions > MOST_PARTITIONS) {
            throw new BadInputException("--partitions must be from 1 to " + MOST_PARTITIONS + ", not " + partitions);
        }
        return connection -> IngestStage.start(connection, partitions, refusesNewer);
    }
}
