package dev.trunkline.app.cli;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.core.compare.Comparison;
import dev.trunkline.core.compare.Side;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.export.ComparisonJson;
import dev.trunkline.files.export.OutputFile;
import dev.trunkline.files.read.ComparedFiles;
import dev.trunkline.files.read.InstanceReader;
import dev.trunkline.files.read.Source;
import dev.trunkline.kafka.Connection;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = {
            "Compare the designs of two plans, revisions or files.",
            "Example: trunkline compare town@1 town --out changes.geojson"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class CompareCommand implements Callable<Integer> {
    private static final Pattern WITH_REVISION = Pattern.compile("(.+)@([1-9]\\d{0,17})");
    private static final Pattern DESIGN_FILE = Pattern.compile("(?i).*\\.(geo)?json(\\.gz)?");

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "FIRST",
            description = "A design file, PLAN for a plan's newest design, or PLAN@REVISION.")
    private String first;

    @Parameters(
            index = "1",
            paramLabel = "SECOND",
            description = "Another. Each change is its figure less the first's.")
    private String second;

    @Option(
            names = "--instance",
            paramLabel = "FILE",
            description =
                    "The instance of the design files, in which they are then checked, costed and drawn. Repeat it if each has its own.")
    private List<Path> instances = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the comparison as .json, or what differs on the map as .geojson. Repeat it for both.")
    private List<Path> outs = new ArrayList<>();

    @Option(names = "--json", description = "Print the comparison as one line of JSON.")
    private boolean json;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() throws IOException {
        List<String> files =
                Stream.of(first, second).filter(CompareCommand::isFile).toList();
        check(files);
        Comparison comparison =
                files.size() == 2 ? Comparison.of(fromFile(first, 0), fromFile(second, 1)) : withPipeline();
        PrintWriter stdout = spec.commandLine().getOut();
        if (json) {
            ComparisonJson.write(comparison, stdout);
        } else {
            ComparisonSummary.print(comparison, stdout);
        }
        for (Path out : outs) {
            OutputFile.Content content = isGeoJson(out)
                    ? writer -> ComparisonJson.writeGeoJson(comparison, writer)
                    : writer -> ComparisonJson.write(comparison, writer);
            ConvertCommand.write(out, content, new Progress(spec.commandLine().getErr()));
        }
        return ExitCode.DONE;
    }

    private static boolean isFile(String operand) {
        return DESIGN_FILE.matcher(operand).matches() || new File(operand).isFile();
    }

    private static boolean isGeoJson(Path out) {
        return out.toString().toLowerCase(Locale.ROOT).endsWith(".geojson");
    }

    private void check(List<String> files) {
        if (instances.size() > files.size()) {
            throw new BadInputException("give --instance at most once for each design file");
        }
        for (Path out : outs) {
            if (!isGeoJson(out) && !out.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
                throw new BadInputException("--out " + out + ": name a file that ends in .json or .geojson");
            }
            if (isGeoJson(out) && !files.isEmpty() && instances.isEmpty()) {
                throw new BadInputException(
                        "--out " + out + ": a design file has no positions; name its instance with --instance");
            }
            new OutputFile(out, "--out " + out)
                    .checkWritable(Stream.concat(files.stream().map(Path::of), instances.stream())
                            .toList());
        }
    }

    private Comparison withPipeline() {
        try (Connection connection = Connection.open(cluster.settings());
                PlanHistory history = PlanHistory.follow(connection, new PlanHistory.Observer() {})) {
            return Comparison.of(
                    isFile(first) ? fromFile(first, 0) : fromPlan(first, history),
                    isFile(second) ? fromFile(second, 1) : fromPlan(second, history));
        }
    }

    private Side fromFile(String file, int place) {
        Limits limits = LimitOptions.of(spec);
        Source design = Source.of(Path.of(file)).withLimits(limits);
        return instances.isEmpty()
                ? ComparedFiles.read(design)
                : ComparedFiles.read(
                        design,
                        InstanceReader.read(
                                Source.of(instances.get(Math.min(place, instances.size() - 1)))
                                        .withLimits(limits),
                                null));
    }

    /** A plan's own name may end as a revision does. */
    private static Side fromPlan(String operand, PlanHistory history) {
        Matcher parts = WITH_REVISION.matcher(operand);
        boolean hasRevision = history.peek(operand).isEmpty() && parts.matches();
        String plan = hasRevision ? parts.group(1) : operand;
        if (history.peek(plan).isEmpty()) {
            throw new BadInputException("there is no plan or file \"" + plan + "\"");
        }
        return history.lastDesign(plan, hasRevision ? Long.parseLong(parts.group(2)) : 0)
                .map(Side::of)
                .orElseThrow(() -> new BadInputException("plan \"" + plan + "\" has no design"
                        + (hasRevision ? " of revision " + parts.group(2) : " yet")));
    }
}
