package dev.trunkline.app.cli;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.series.RolloutSearch;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.export.DesignTarget;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "phases",
        description = {
            "Plan a roll-out under a budget for each phase. The time limit is for all the phases.",
            "Example: trunkline phases examples/town.json --budgets 8000,8000,8000 --out phases.svg"
        })
final class PhasesCommand extends SeriesCommand {
    @Option(
            names = "--budgets",
            paramLabel = "A,B,C",
            required = true,
            description = "The most that each phase may add to the spend, in turn.")
    private String budgets = "";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write the last phase's design in any form that solve has, with the phase of each item, or each phase's into a folder as PLAN-phase-N.json. Repeat it for several.")
    private List<Path> outs = new ArrayList<>();

    @Override
    String noun() {
        return "phase";
    }

    @Override
    List<Path> outs() {
        return outs;
    }

    @Override
    void check(List<Path> files, String plan, List<Path> inputs) {
        RolloutSearch.parseBudgets(budgets);
        files.forEach(out -> target(out).checkWritable(List.of(plan), inputs));
    }

    private static DesignTarget target(Path out) {
        return new DesignTarget(out, "--out ");
    }

    @Override
    void checkFits(Instance instance) {
        outs.forEach(out -> target(out).checkFits(instance));
    }

    @Override
    SeriesRequest.Builder question() {
        return SeriesRecords.phases(RolloutSearch.parseBudgets(budgets));
    }

    @Override
    List<VerifiedDesign> find(Instance instance, SolveOptions options, Progress progress) {
        return RolloutSearch.find(instance, RolloutSearch.parseBudgets(budgets), options);
    }

    @Override
    void remarkOn(List<VerifiedDesign> phases, Progress notes) {
        long unfinished =
                phases.stream().filter(phase -> Phase.of(phase).unfinished()).count();
        if (unfinished > 0) {
            notes.step("The required nodes and any coverage are not all served until phase " + (unfinished + 1));
        }
    }

    @Override
    void write(List<VerifiedDesign> series, Path out, Progress progress) {
        try {
            progress.step("Wrote " + target(out).write(series.get(series.size() - 1)));
        } catch (UncheckedIOException e) {
            throw new CommandFailure(ExitCode.FAILURE, String.valueOf(e.getMessage()));
        }
    }
}
