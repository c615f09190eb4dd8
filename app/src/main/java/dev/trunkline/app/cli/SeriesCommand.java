package dev.trunkline.app.cli;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.export.DesignJson;
import dev.trunkline.files.export.OutputFile;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that answer with several designs of one instance have in common. */
abstract class SeriesCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "An instance in JSON, STP or CSV, plain or gzipped.")
    private @Nullable Path file;

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private SolvingOptions solving = new SolvingOptions();

    @Option(names = "--json", description = "Print one design a line, and nothing else, on standard output.")
    private boolean json;

    @Option(names = "--plan", paramLabel = "NAME", description = "The plan's name. Default: the file's name.")
    private @Nullable String name;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    /** What each design is called, in the names of its files. */
    abstract String noun();

    abstract List<Path> outs();

    /** Refuses bad flags, and any of the {@link #outs} but folders that cannot be written, before any work is done. */
    abstract void check(List<Path> files, String plan, List<Path> inputs);

    abstract List<VerifiedDesign> find(Instance instance, SolveOptions options, Progress progress);

    abstract void write(List<VerifiedDesign> series, Path out, Progress progress);

    @Override
    public Integer call() {
        SolveOptions options = solving.toOptions();
        List<Path> files = input.sources.instances(Stream.ofNullable(file).toList());
        List<Path> flagged = input.sources.flaggedFiles();
        PlanFile plan =
                new PlanFile(files.get(0), PlanFile.name(files, name).get(0).plan(), flagged.isEmpty());
        List<Path> inputs = Stream.of(files, flagged, input.termFiles())
                .flatMap(List::stream)
                .toList();
        check(outs().stream().filter(out -> !Files.isDirectory(out)).toList(), plan.plan(), inputs);
        return Failures.forEach(List.of(plan), spec.commandLine().getErr(), only -> run(only, options, inputs));
    }

    private void run(PlanFile plan, SolveOptions options, List<Path> inputs) {
        PrintWriter err = spec.commandLine().getErr();
        Progress progress = new Progress(quiet ? new PrintWriter(Writer.nullWriter()) : err);
        Instance instance = input.read(plan.file(), new Progress(err)::step);
        progress.read(plan.holdsAll() ? plan.file().toString() : plan.plan(), instance);
        List<VerifiedDesign> series = find(instance, options, progress).stream()
                .map(design -> design.named(plan.plan()))
                .toList();
        PrintWriter stdout = spec.commandLine().getOut();
        if (json) {
            series.forEach(design -> OutputOptions.printJson(design, stdout));
        } else {
            SeriesSummary.print(series, stdout);
        }
        for (Path out : outs()) {
            if (Files.isDirectory(out)) {
                writeEach(series, out, inputs, progress);
            } else {
                write(series, out, progress);
            }
        }
        if (stdout.checkError()) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write to standard output");
        }
    }

    private void writeEach(List<VerifiedDesign> series, Path folder, List<Path> inputs, Progress progress) {
        for (int i = 0; i < series.size(); i++) {
            VerifiedDesign design = series.get(i);
            Path own =
                    folder.resolve(design.plan().replaceAll("[/\\\\]", "_") + "-" + noun() + "-" + (i + 1) + ".json");
            new OutputFile(own, "--out " + own).checkWritable(inputs);
            ConvertCommand.write(own, writer -> DesignJson.write(design, writer), progress);
        }
    }
}
