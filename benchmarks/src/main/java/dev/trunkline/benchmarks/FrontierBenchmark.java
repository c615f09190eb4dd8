package dev.trunkline.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times a map's frontier, and holds a roll-out against the points of that frontier, which need not contain each other. */
@Command(
        name = "frontier",
        description = "The time and the proven gap of a frontier, and what a roll-out wins beside it.")
final class FrontierBenchmark implements Callable<Integer> {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PHASES = 3;

    @Option(
            names = "--map",
            required = true,
            description = "The flags that read a map, and any others, as one argument.")
    private String map = "";

    @Option(names = "--points", description = "The points of the frontier (default 20).")
    private int points = 20;

    @Option(names = "--problems", split = ",", description = "Default: prize-collecting,cable-trench,fibre.")
    private List<String> problems = List.of("prize-collecting", "cable-trench", "fibre");

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| Problem | Points | Whole command | Mean gap | Worst gap | Phases, as shares of their points |\n|---|---|---|---|---|---|");
        for (String problem : problems) {
            long start = System.nanoTime();
            List<JsonNode> frontier = run("frontier --problem " + problem + " --points " + points);
            double seconds = (System.nanoTime() - start) / 1e9;
            DoubleSummaryStatistics gaps = frontier.stream()
                    .skip(1)
                    .mapToDouble(point ->
                            Measurement.percentAbove(point.get("mostPrizes").asDouble(), won(point)))
                    .summaryStatistics();
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %d | %.1f s | %.2f%% | %.2f%% | %s |%n",
                    problem,
                    frontier.size(),
                    seconds,
                    gaps.getAverage(),
                    gaps.getMax(),
                    rolloutBeside(problem, frontier));
        }
        return 0;
    }

    /** The phases end at the spends of the points a quarter, a half and three quarters along. */
    private String rolloutBeside(String problem, List<JsonNode> frontier) throws IOException, InterruptedException {
        List<JsonNode> ends = IntStream.rangeClosed(1, PHASES)
                .mapToObj(phase -> frontier.get(phase * frontier.size() / (PHASES + 1)))
                .toList();
        StringJoiner budgets = new StringJoiner(",");
        double paid = 0;
        for (JsonNode end : ends) {
            budgets.add(Double.toString(end.get("spend").asDouble() - paid));
            paid = end.get("spend").asDouble();
        }
        List<JsonNode> phases = run("phases --goal prizes --problem " + problem + " --budgets " + budgets);
        return IntStream.range(0, PHASES)
                .mapToObj(phase ->
                        String.format(Locale.ROOT, "%.1f%%", 100 * won(phases.get(phase)) / won(ends.get(phase))))
                .collect(Collectors.joining(", "));
    }

    private static double won(JsonNode design) {
        return design.at("/breakdown/prizesWon").asDouble();
    }

    private List<JsonNode> run(String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Measurement.LAUNCHER));
        command.addAll(Measurement.words(arguments + " --json " + map));
        return JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(Measurement.outputOf(command))
                .readAll();
    }
}
