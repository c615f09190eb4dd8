package dev.trunkline.app.cli;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.export.DesignJson;
import dev.trunkline.files.export.OutputFile;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.OptionRecords;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** What the commands that answer with several designs of one instance have in common. */
abstract class SeriesCommand implements Callable<Integer> {
    private static final String GOAL_FLAG = "--goal";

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

    @Option(
            names = "--plan",
            paramLabel = "NAME",
            description =
                    "The plan's name. Default: the file's name. With no input, the workers of a running pipeline answer for its plan of this name, and the answer is stored.")
    private @Nullable String name;

    @Option(names = "--revision", paramLabel = "N", description = "That plan's revision. Default: the newest.")
    private long revision;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    /** What each design is called, in the names of its files. */
    abstract String noun();

    abstract List<Path> outs();

    /** Refuses bad flags, and any of the {@link #outs} but folders that cannot be written, before any work is done. */
    abstract void check(List<Path> files, String plan, List<Path> inputs);

    /** Refuses any of the {@link #outs} that cannot show this instance. */
    void checkFits(Instance instance) {}

    /** Says what a user should know of the answer, even under --quiet. */
    void remarkOn(List<VerifiedDesign> series, Progress notes) {}

    /** The question for a pipeline that {@link #find} answers here. */
    abstract SeriesRequest.Builder question();

    abstract List<VerifiedDesign> find(Instance instance, SolveOptions options, Progress progress);

    abstract void write(List<VerifiedDesign> series, Path out, Progress progress);

    @Override
    public Integer call() {
        SolveOptions options = solving.toOptions();
        if (name != null && file == null && input.sources.flaggedFiles().isEmpty()) {
            askPipeline(name, options);
            return ExitCode.DONE;
        }
        ParseResult typed = spec.commandLine().getParseResult();
        if (typed.hasMatchedOption("--bootstrap-server") || typed.hasMatchedOption("--revision")) {
            throw new BadInputException(
                    "--bootstrap-server and --revision go with --plan NAME and no input; submit the input first, and then name its plan");
        }
        List<Path> files = input.sources.instances(Stream.ofNullable(file).toList());
        List<Path> flagged = input.sources.flaggedFiles();
        PlanFile plan =
                new PlanFile(files.get(0), PlanFile.name(files, name).get(0).plan(), flagged.isEmpty());
        List<Path> inputs = Stream.of(files, flagged, input.termFiles())
                .flatMap(List::stream)
                .toList();
        check(outFiles(), plan.plan(), inputs);
        return Failures.forEach(List.of(plan), spec.commandLine().getErr(), only -> run(only, options, inputs));
    }

    private List<Path> outFiles() {
        return outs().stream().filter(out -> !Files.isDirectory(out)).toList();
    }

    private Progress progress() {
        return new Progress(
                quiet
                        ? new PrintWriter(Writer.nullWriter())
                        : spec.commandLine().getErr());
    }

    private void askPipeline(String plan, SolveOptions options) {
        ParseResult typed = spec.commandLine().getParseResult();
        for (OptionSpec flag :
                Objects.requireNonNull(spec.mixins().get("input")).options()) {
            if (typed.hasMatchedOption(flag.longestName())
                    && !flag.longestName().equals(GOAL_FLAG)) {
                throw new BadInputException(
                        flag.longestName() + " goes with an input; to alter a standing plan, use update or scenario");
            }
        }
        if (revision < 0) {
            throw new BadInputException("--revision must be at least 1, not " + revision);
        }
        check(outFiles(), plan, List.of());
        OptionSpec goal = typed.matchedOption(GOAL_FLAG);
        SeriesRequest request = question()
                .setPlan(plan)
                .setRevision(revision)
                .setGoal(goal == null ? null : goal.originalStringValues().get(0))
                .setOptions(OptionRecords.toRecord(options))
                .build();
        Progress progress = progress();
        deliver(StandingSeries.find(cluster.settings(), request, this::checkFits, progress), List.of(), progress);
    }

    private void run(PlanFile plan, SolveOptions options, List<Path> inputs) {
        Progress progress = progress();
        Instance instance =
                input.read(plan.file(), new Progress(spec.commandLine().getErr())::step);
        progress.read(plan.holdsAll() ? plan.file().toString() : plan.plan(), instance);
        checkFits(instance);
        deliver(
                find(instance, options, progress).stream()
                        .map(design -> design.named(plan.plan()))
                        .toList(),
                inputs,
                progress);
    }

    private void deliver(List<VerifiedDesign> series, List<Path> inputs, Progress progress) {
        remarkOn(series, new Progress(spec.commandLine().getErr()));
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
