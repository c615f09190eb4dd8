package dev.trunkline.app.cli;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of the commands that take instances and give designs. */
abstract class PlanCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "An instance in JSON, STP or CSV, plain or gzipped.")
    List<Path> files = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    SolvingOptions solving = new SolvingOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    /** The plans that the arguments name, once it is known that their designs can be written. */
    final List<PlanFile> plans() {
        return output.plans(input.sources.instances(files), input.sources.flaggedFiles(), input.termFiles());
    }

    /** Reads the plan's file, and refuses options that do not fit its problem before any work is started. */
    final Instance read(PlanFile plan, SolveOptions options, Progress progress) {
        Instance instance = input.read(plan.file(), output.notes());
        progress.read(plan.holdsAll() ? plan.file().toString() : plan.plan(), instance);
        Problems.fitting(instance.problem(), options);
        output.checkFits(instance);
        return instance;
    }
}
