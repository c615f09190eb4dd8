package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.export.DesignJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = {
            "Check and cost a design, a planner's own too.",
            "Example: trunkline verify examples/town.json design.json"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "[INSTANCE] DESIGN",
            hideParamSyntax = true,
            arity = "1..2",
            description = "An instance, unless flags give a map or tables, and a design in JSON or GeoJSON. "
                    + "It needs only \"edges\", each with an id or with from and to.")
    private List<Path> files;

    @Mixin
    private InputOptions input;

    @Option(names = "--json", description = "Print the verdict as one line of JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (files.size() == 1 && input.sources.flaggedFiles().isEmpty()) {
            throw new BadInputException("name an INSTANCE and a DESIGN; see trunkline verify --help");
        }
        Path designFile = files.get(files.size() - 1);
        Path instanceFile =
                input.sources.instances(files.subList(0, files.size() - 1)).get(0);
        Verdict verdict = input.verify(
                instanceFile, designFile, new Progress(spec.commandLine().getErr())::step);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            DesignJson.write(verdict, out);
        } else if (verdict.valid()) {
            Summary.print(verdict, out);
        }
        if (!verdict.valid()) {
            throw new CommandFailure(
                    ExitCode.INVALID_DESIGN, designFile + " is not valid: " + String.join("; ", verdict.faults()));
        }
        return ExitCode.DONE;
    }
}
