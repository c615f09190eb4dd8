package dev.trunkline.app.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.export.DesignJson;
import dev.trunkline.files.export.DesignTarget;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say what plans are called and where their designs go. */
final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write the design as .json, as a map in .geojson, .gpkg or .kml, as a bill of materials in .csv or .xlsx, or as .svg, or into a folder as PLAN.json. A name such as splices.csv gives a fibre design's splice table. Repeat it for several forms.")
    private List<Path> outs = new ArrayList<>();

    @Option(names = "--json", description = "Print one design a line, and nothing else, on standard output.")
    private boolean json;

    @Option(names = "--plan", paramLabel = "NAME", description = "The plan's name. Default: the file's name.")
    private @Nullable String plan;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    /** Names the plans, and checks before any work is done that their designs can be written. */
    List<PlanFile> plans(List<Path> files) {
        return plans(files, List.of(), List.of());
    }

    /** The same, where further files are read that must not be overwritten: of the graph, and of its terms. */
    List<PlanFile> plans(List<Path> files, List<Path> otherInputs, List<Path> termFiles) {
        List<PlanFile> plans = PlanFile.name(files, plan);
        List<Path> inputs =
                Stream.of(files, otherInputs, termFiles).flatMap(List::stream).toList();
        for (Path out : outs) {
            target(out).checkWritable(plans.stream().map(PlanFile::plan).toList(), inputs);
        }
        return plans.stream()
                .map(named -> new PlanFile(named.file(), named.plan(), otherInputs.isEmpty()))
                .toList();
    }

    /** Checks before any work is done that the instance's designs have the forms that are asked for. */
    void checkFits(Instance instance) {
        outs.forEach(out -> target(out).checkFits(instance));
    }

    /** Takes the plan's name from an argument in place of the flag. */
    void name(String chosen) {
        plan = chosen;
    }

    void checkWaitsForOut(boolean noWait) {
        if (noWait && !outs.isEmpty()) {
            throw new BadInputException("--out needs the design, which --no-wait does not wait for");
        }
    }

    /** What a reader assumed or left out is no progress, and is shown in spite of --quiet. */
    Consumer<String> notes() {
        return new Progress(command.commandLine().getErr())::step;
    }

    Progress progress() {
        return new Progress(
                quiet
                        ? new PrintWriter(Writer.nullWriter())
                        : command.commandLine().getErr());
    }

    /** Prints the design or its summary, and writes the file that was asked for. */
    void deliver(VerifiedDesign design) {
        PrintWriter stdout = command.commandLine().getOut();
        if (json) {
            printJson(design, stdout);
        } else {
            Summary.print(design, stdout);
        }
        for (Path out : outs) {
            try {
                progress().step("Wrote " + target(out).write(design));
            } catch (UncheckedIOException e) {
                throw new CommandFailure(ExitCode.FAILURE, String.valueOf(e.getMessage()));
            }
        }
        if (stdout.checkError()) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write to standard output");
        }
    }

    /** Prints the revision of a request whose design is not waited for. */
    void acknowledge(String name, long revision) {
        String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(name));
        command.commandLine()
                .getOut()
                .println(
                        json
                                ? "{\"plan\":\"" + quoted + "\",\"revision\":" + revision + "}"
                                : "Submitted plan " + name + " as revision " + revision);
    }

    private static DesignTarget target(Path out) {
        return new DesignTarget(out, "--out ");
    }

    static void printJson(VerifiedDesign design, PrintWriter stdout) {
        try {
            DesignJson.write(design, stdout);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
