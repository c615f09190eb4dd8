package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.mip.IntegerProgram;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export-mip",
        description = {
            "Write a fibre, cable-trench or directed instance as an integer program, in MPS.",
            "Example: trunkline export-mip points.csv --trench-cost 5 --out points.mps"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ExportMipCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "An instance in JSON, STP or CSV, plain or gzipped, unless flags give a map or tables.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private InputOptions input;

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write. Default: standard output.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Progress progress = new Progress(spec.commandLine().getErr());
        IntegerProgram program =
                IntegerProgram.of(input.read(input.sources.instances(files).get(0), progress::step));
        if (out == null) {
            program.write(spec.commandLine().getOut());
            return ExitCode.DONE;
        }
        try (Writer writer = open(out)) {
            program.write(writer);
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write " + out + ": " + e.getMessage());
        }
        progress.step("Wrote " + program.name() + " to " + out);
        return ExitCode.DONE;
    }

    private Writer open(Path target) {
        try {
            for (List<Path> inputs : List.of(files, input.sources.flaggedFiles(), input.termFiles())) {
                for (Path file : inputs) {
                    if (Files.exists(target) && Files.exists(file) && Files.isSameFile(target, file)) {
                        throw new BadInputException("--out " + target + ": it would overwrite the input file");
                    }
                }
            }
            return Files.newBufferedWriter(target);
        } catch (IOException e) {
            throw new BadInputException("--out " + target + ": name a writable file in an existing folder", e);
        }
    }
}
