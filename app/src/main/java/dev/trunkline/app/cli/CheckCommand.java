package dev.trunkline.app.cli;

import static dev.trunkline.files.export.Rounding.rounded;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.export.MapReportJson;
import dev.trunkline.files.export.OutputFile;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapReport;
import dev.trunkline.files.read.Source;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = {
            "Report on a map without solving: what is read, assumed, left out and suspect.",
            "Example: trunkline check --streets town.osm.pbf --office 26.95,60.53 --out suspect.geojson"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "The same as --streets FILE.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private SourceOptions sources;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the suspect places as .geojson, or the whole report as .json. Repeat it for both.")
    private List<Path> outs = new ArrayList<>();

    @Option(names = "--json", description = "Print the report as one line of JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        List<Path> inputs =
                Stream.concat(files.stream(), sources.uncheckedFiles().stream()).toList();
        outs.forEach(out -> target(out).checkWritable(inputs));
        InstanceLoader loader = sources.flaggedLoader().limits(LimitOptions.of(spec));
        files.forEach(file -> loader.add(FileRole.STREETS, Source.of(file)));
        MapReport report = loader.inspect(UnaryOperator.identity());
        if (json) {
            MapReportJson.write(report, spec.commandLine().getOut());
        } else {
            print(report, spec.commandLine().getOut());
        }
        outs.forEach(out -> write(report, out));
        return ExitCode.DONE;
    }

    private static OutputFile target(Path out) {
        if (!hasExtension(out, ".geojson") && !hasExtension(out, ".json")) {
            throw new BadInputException(
                    "--out " + out + ": name a .geojson file for the places, or a .json file for the report");
        }
        return new OutputFile(out, "--out " + out);
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private void write(MapReport report, Path out) {
        try {
            target(out)
                    .write(
                            hasExtension(out, ".json")
                                    ? writer -> MapReportJson.write(report, writer)
                                    : writer -> MapReportJson.writePlaces(report, writer));
        } catch (UncheckedIOException e) {
            throw new CommandFailure(ExitCode.FAILURE, String.valueOf(e.getMessage()));
        }
        new Progress(spec.commandLine().getErr()).step("Wrote " + out);
    }

    private void print(MapReport report, PrintWriter out) {
        MapReport.Totals totals = report.totals();
        out.println("Read by map rules " + report.rules());
        report.files()
                .forEach(file -> Summary.row(
                        out,
                        "--" + file.role(),
                        Text.oneLine(
                                file.name() + ": " + Text.count(file.features(), "feature") + " in " + file.crs())));
        Summary.row(out, "Streets", rounded(totals.streets()) + " (" + rounded(totals.streetMetres()) + " m)");
        Summary.row(out, "Obstacles", rounded(totals.obstacles()));
        Summary.row(out, "Offices", rounded(totals.offices()));
        Summary.row(out, "Premises", rounded(totals.premises()));
        Summary.row(
                out,
                "Homes",
                rounded(totals.homes()) + ", of which " + rounded(totals.reachableHomes()) + " can be reached");
        print("Assumed", report.assumed(), out);
        print("Left out", report.leftOut(), out);
        print("Suspect", report.suspect(), out);
        if (!report.places().isEmpty()) {
            out.println("Places" + (outs.isEmpty() ? ", which --out FILE.geojson writes" : ""));
            out.println(report.counts().entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey().label())
                    .collect(Collectors.joining(", ", "  ", "")));
        }
    }

    private static void print(String heading, List<String> notes, PrintWriter out) {
        out.println(heading + (notes.isEmpty() ? ": nothing" : ""));
        notes.forEach(note -> out.println("  - " + Text.oneLine(note)));
    }
}
