package dev.trunkline.app.cli;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.SolveOptions;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to solve, with one for each parameter that a problem declares. */
final class SolvingOptions {
    private final Map<String, OptionSpec> parameterFlags = new HashMap<>();

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            completionCandidates = AlgorithmNames.class,
            description = "auto (the default), or a paper's algorithm that fits the problem: ${COMPLETION-CANDIDATES}.")
    private String algorithm = SolveOptions.AUTO;

    @Option(names = "--no-refine", description = "Leave the algorithm's tree as it is.")
    private boolean noRefine;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long to search, such as 500ms, 2s or 5m. Default: 10s.")
    private Duration timeLimit = SolveOptions.DEFAULT_TIME_LIMIT;

    @Option(
            names = "--work-limit",
            paramLabel = "N",
            description = "Limit each thread to about N edges looked at, in place of the time, so that a run repeats.")
    private long workLimit;

    @Option(names = "--seed", paramLabel = "N", description = "The seed for random choices. Default: 1.")
    private long seed = SolveOptions.DEFAULT_SEED;

    @Option(names = "--threads", paramLabel = "N", description = "How many jobs share the work. Default: one a core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** Picocli calls this as it builds the mixin. */
    @Spec
    void addParameterFlags(CommandSpec spec) {
        for (Parameter parameter : Problems.allParameters()) {
            if (!parameterFlags.containsKey(parameter.name())) {
                OptionSpec flag = flagFor(parameter);
                parameterFlags.put(parameter.name(), flag);
                spec.addOption(flag);
            }
        }
    }

    SolveOptions toOptions() {
        if (threads < 1) {
            throw new BadInputException("--threads must be at least 1, not " + threads);
        }
        Limits limits = LimitOptions.of(command);
        limits.check(Limit.THREADS, "--threads", threads);
        limits.check(Limit.TIME_LIMIT, "--time-limit", timeLimit.toMillis());
        Map<String, Double> parameters = new HashMap<>();
        parameterFlags.forEach((name, flag) -> {
            Double value = flag.getValue();
            if (value != null) {
                parameters.put(name, value);
            }
        });
        return new SolveOptions(
                algorithm.toLowerCase(Locale.ROOT), !noRefine, timeLimit, workLimit, seed, threads, parameters);
    }

    static final class AlgorithmNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Problems.namedAlgorithms().iterator();
        }
    }

    private static OptionSpec flagFor(Parameter parameter) {
        String summary = parameter.summary().replace("%", "%%").replaceFirst("\\.$", "");
        return OptionSpec.builder("--" + parameter.name())
                .type(Double.class)
                .paramLabel(parameter.whole() ? "N" : "X")
                .description(summary + ". Default: " + Text.amount(parameter.defaultValue()) + ".")
                .build();
    }
}
