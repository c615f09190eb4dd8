package dev.trunkline.app.cli;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.series.FrontierSearch;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.export.FrontierForm;
import dev.trunkline.files.export.OutputFile;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "frontier",
        description = {
            "Show what each spend buys, from nothing to everything. The time limit is for all the points.",
            "Example: trunkline frontier examples/town.json --points 8 --out frontier.svg"
        })
final class FrontierCommand extends SeriesCommand {
    @Option(
            names = "--points",
            paramLabel = "N",
            description = "How many designs at most, with both ends. Default: 10.")
    private int points = FrontierSearch.DEFAULT_POINTS;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write the table as .csv or .json, the chart as .svg, or each design into a folder as PLAN-point-N.json. Repeat it for several.")
    private List<Path> outs = new ArrayList<>();

    @Override
    String noun() {
        return "point";
    }

    @Override
    List<Path> outs() {
        return outs;
    }

    @Override
    void check(List<Path> files, String plan, List<Path> inputs) {
        FrontierSearch.checkCount(points);
        for (Path out : files) {
            formOf(out);
            new OutputFile(out, "--out " + out).checkWritable(inputs);
        }
    }

    private static FrontierForm formOf(Path out) {
        return FrontierForm.of(out.toString())
                .orElseThrow(() -> new BadInputException("--out " + out + ": name a file that ends in "
                        + FrontierForm.EXTENSIONS + ", or an existing folder"));
    }

    @Override
    SeriesRequest.Builder question() {
        return SeriesRecords.frontier(points);
    }

    @Override
    List<VerifiedDesign> find(Instance instance, SolveOptions options, Progress progress) {
        return FrontierSearch.find(instance, points, options, progress::found);
    }

    @Override
    void write(List<VerifiedDesign> series, Path out, Progress progress) {
        ConvertCommand.write(out, writer -> formOf(out).write(series, writer), progress);
    }
}
