package dev.trunkline.app.cli;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import dev.trunkline.postprocess.PostprocessStage;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "postprocess", description = "Run the stage that refines, verifies and publishes designs.")
final class PostprocessCommand extends StageCommand {
    @Mixin
    private SweepOptions sweep = new SweepOptions();

    @Override
    Function<Connection, Stage> stage() {
        return PostprocessStage::start;
    }

    @Override
    void accompany(OpenResources resources, Connection connection) {
        resources.open(() -> sweep.start(connection));
    }
}
