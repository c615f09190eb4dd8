package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.export.ExportForm;
import dev.trunkline.files.export.InstanceJson;
import dev.trunkline.files.export.OutputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = {
            "Write any input, a map too, as a JSON instance that gives the same results.",
            "Example: trunkline convert --streets streets.geojson --premises homes.csv --out town.json"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "An instance, unless flags give a map or tables.")
    private @Nullable Path file;

    @Mixin
    private InputOptions input;

    @Option(names = "--out", paramLabel = "FILE", description = "The .json file to write. Default: standard output.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {

        checkTarget(
                out,
                () -> Stream.of(List.of(first()), input.sources.flaggedFiles(), input.termFiles())
                        .flatMap(List::stream)
                        .toList());
        Progress progress = new Progress(spec.commandLine().getErr());
        deliver(read(progress::step), out, spec.commandLine().getOut(), progress);
        return ExitCode.DONE;
    }

    /** Checks before any work is done that an instance can be written there, and over none of the inputs. */
    static void checkTarget(@Nullable Path out, Supplier<List<Path>> inputs) {
        if (out == null) {
            return;
        }
        if (ExportForm.ofFile(out.toString())
                .filter(form -> form != ExportForm.JSON)
                .isPresent()) {
            throw new BadInputException(
                    "--out " + out + ": an instance is written as JSON; name a file that ends in .json");
        }
        new OutputFile(out, "--out " + out).checkWritable(inputs.get());
    }

    static void deliver(Instance instance, @Nullable Path out, PrintWriter stdout, Progress progress)
            throws IOException {
        if (out == null) {
            InstanceJson.write(instance, stdout);
        } else {
            write(out, writer -> InstanceJson.write(instance, writer), progress);
        }
        if (stdout.checkError()) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write to standard output");
        }
    }

    Instance read(Consumer<String> notes) {
        return input.read(first(), notes);
    }

    private Path first() {
        return input.sources.instances(Stream.ofNullable(file).toList()).get(0);
    }

    static void write(Path target, OutputFile.Content content, Progress progress) {
        try {
            new OutputFile(target, "--out " + target).write(content);
            progress.step("Wrote " + target);
        } catch (UncheckedIOException e) {
            throw new CommandFailure(ExitCode.FAILURE, String.valueOf(e.getMessage()));
        }
    }
}
