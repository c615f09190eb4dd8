package dev.trunkline.app.cli;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "ingest", description = "Run the stage that turns requests into revisions and tasks.")
final class IngestCommand extends StageCommand {
    @Mixin
    private IngestOptions options = new IngestOptions();

    @Override
    Function<Connection, Stage> stage() {
        return options.stage();
    }
}
