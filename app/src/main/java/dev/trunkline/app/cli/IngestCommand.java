package dev.trunkline.app.cli;

import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import java.util.function.Function;
import picocli.CommandLine.Command;

@Command(name = "ingest", description = "Run the stage that turns requests into revisions and tasks.")
final class IngestCommand extends StageCommand {
    @Override
    Function<Connection, Stage> stage() {
        return IngestStage::start;
    }
}
