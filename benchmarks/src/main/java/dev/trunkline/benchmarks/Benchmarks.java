package dev.trunkline.benchmarks;

import dev.trunkline.benchmarks.faults.FaultSuite;
import dev.trunkline.benchmarks.pipeline.PipelineBenchmark;
import dev.trunkline.benchmarks.sizing.QueueBenchmark;
import dev.trunkline.benchmarks.sizing.Sizing;
import dev.trunkline.benchmarks.soak.Soak;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            QualityBenchmark.class,
            SpeedBenchmark.class,
            CableTrenchBenchmark.class,
            FibreBenchmark.class,
            BudgetBenchmark.class,
            FrontierBenchmark.class,
            MapBenchmark.class,
            MonotoneBenchmark.class,
            PipelineBenchmark.class,
            Sizing.class,
            QueueBenchmark.class,
            Soak.class,
            FaultSuite.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        CommandLine commands = new CommandLine(new Benchmarks())
                .setExecutionExceptionHandler((failure, line, unused) -> {
                    line.getErr().println("benchmark failed: " + failure);
                    return 1;
                });
        System.exit(commands.execute(args));
    }
}
