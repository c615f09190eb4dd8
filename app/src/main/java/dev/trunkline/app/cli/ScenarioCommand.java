package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "scenario",
        description = {
            "Start a plan as a copy of another with a change, and wait for its design.",
            "Example: trunkline scenario town dearer examples/town-prizes.csv"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ScenarioCommand extends ChangeCommand {
    @Parameters(index = "0", paramLabel = "PLAN", description = "The plan to copy. It stays as it is.")
    private String parent;

    @Parameters(index = "1", paramLabel = "NAME", description = "The copy's name. A plan of that name is replaced.")
    private String name;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "FILE",
            description = "A change in JSON, or a CSV of id and prize.")
    private @Nullable Path file;

    @Override
    public Integer call() {
        if (spec.commandLine().getParseResult().hasMatchedOption("--plan")) {
            throw new BadInputException("name the plans once, as in: trunkline scenario PLAN NAME FILE");
        }
        output.name(name);
        return send(file, parent);
    }
}
