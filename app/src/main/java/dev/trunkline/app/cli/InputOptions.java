package dev.trunkline.app.cli;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.read.Overrides;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that override what an instance file says. */
final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec command;

    @Mixin
    final SourceOptions sources = new SourceOptions();

    @Option(
            names = "--problem",
            paramLabel = "NAME",
            description = "prize-collecting, cable-trench, k-tree or directed. Default: what the file says.")
    private @Nullable String problem;

    @Option(
            names = "--root",
            paramLabel = "ID",
            description = "A root, in place of the file's. Repeat it for several, which get one tree each.")
    private List<String> roots = new ArrayList<>();

    @Option(names = "--k", paramLabel = "N", description = "The number of edges in a k-tree.")
    private @Nullable Integer k;

    @Option(names = "--trench-cost", paramLabel = "X", description = "Cable-trench: the factor on edge costs.")
    private @Nullable Double trenchCost;

    @Option(names = "--cable-cost", paramLabel = "X", description = "Cable-trench: the factor on cable lengths.")
    private @Nullable Double cableCost;

    @Option(
            names = "--cutoff",
            paramLabel = "X",
            description = "Points: the longest link, as a distance or a share of the diameter such as 10%%.")
    private @Nullable String cutoff;

    /** Reads a checked instance and applies the flags. */
    Instance read(Path file, Consumer<String> notes) {
        Overrides overrides = new Overrides(problem, roots, k, trenchCost, cableCost, cutoff, UnaryOperator.identity());
        Limits limits = LimitOptions.of(command);
        return overrides.applyTo(limits.checkSize(sources.read(file, overrides.problemKind(), notes, limits)));
    }
}
