package dev.trunkline.app.cli;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.sweep.BlobSweep;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "sweep", description = "Remove the old blobs that no plan and no retained record refers to.")
final class SweepCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--dry-run", description = "Only say how much would be removed.")
    private boolean dryRun;

    @Override
    public Integer call() {
        try (Connection connection = Connection.open(cluster.settings())) {
            BlobSweep.Summary summary = BlobSweep.run(connection, dryRun);
            spec.commandLine()
                    .getOut()
                    .println((dryRun ? "Would remove " : "Removed ")
                            + amount(summary.removedChunks(), summary.removedBytes()) + ", leaving "
                            + amount(summary.keptChunks(), summary.keptBytes()));
        }
        return ExitCode.DONE;
    }

    private static String amount(long chunks, long bytes) {
        return Text.count(chunks, "chunk") + String.format(Locale.ROOT, " (%.1f MB)", bytes / 1e6);
    }
}
