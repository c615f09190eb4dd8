package dev.trunkline.app.cli;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.sweep.SweepSchedule;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The flag of the commands that remove unused blobs as they run. */
final class SweepOptions {
    @Option(
            names = "--sweep-every",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How often it removes unused blobs, or 0s for never. Default: 24h.")
    private Duration interval = Duration.ofDays(1);

    SweepSchedule start(Connection connection) {
        return new SweepSchedule(connection, interval);
    }
}
