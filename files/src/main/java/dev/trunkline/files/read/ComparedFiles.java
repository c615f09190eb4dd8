package dev.trunkline.files.read;

import dev.trunkline.core.compare.Side;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.verify.ClaimedDesign;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import dev.trunkline.files.read.JsonCursor.Members;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Reads a design file as one side of a comparison. The plan is called by the file's name. */
public final class ComparedFiles {
    private static final JsonFields DESIGN = new JsonFields(
            "the design", List.of("revision", "problem", "objective", "homesServed", "costs", "breakdown"), Map.of());
    private static final Map<String, String> LINE_BY_HEADING =
            Map.of("costBuilt", "trench", "cableCost", "cable", "prizesMissed", "prizesMissed");

    private final Map<String, Double> figures = new HashMap<>();
    private final Map<String, Double> costs = new LinkedHashMap<>();
    private final Map<String, Double> breakdown = new LinkedHashMap<>();
    private ProblemKind problem = PrizeKind.PRIZE_COLLECTING;

    private ComparedFiles() {}

    /** Checks and costs the design in its instance, or throws an {@link InvalidDesignException}. */
    public static Side read(Source source, Instance instance) {
        Verifier verifier = Problems.verifier(instance);
        ClaimedDesign claimed = DesignReader.read(source, instance.problem());
        Verdict verdict = verifier.check(claimed);
        if (!verdict.valid()) {
            throw new InvalidDesignException(verdict.faults().stream()
                    .map(fault -> source.name() + ": " + fault)
                    .toList());
        }
        ScoredSolution solution = new ScoredSolution(verifier.resolve(claimed), verdict.objective(), "");
        return Side.of(VerifiedDesign.found(instance, solution, Double.NEGATIVE_INFINITY, 0)
                .named(source.name()));
    }

    /** Takes the figures that the design states, as those do that Trunkline writes as JSON. */
    public static Side read(Source source) {
        byte[] content = source.read((text, storedBytes) -> text.readAllBytes());
        Source again = Source.of(source.name(), content).withLimits(source.limits());
        ComparedFiles stated = new ComparedFiles();
        again.read((text, storedBytes) -> JsonCursor.parse(text, source.limits(), stated::parse));
        return stated.side(source.name(), DesignReader.read(again, stated.problem));
    }

    private ComparedFiles parse(JsonCursor json) throws IOException {
        Members members = json.object(DESIGN).onSlip((field, slip) -> {});
        for (String field = members.next(); field != null; field = members.next()) {
            switch (field) {
                case "problem" -> problem = Problems.named(json.text(field));
                case "costs" -> readAmounts(json, field, costs::put);
                case "breakdown" ->
                    readAmounts(
                            json,
                            field,
                            (heading, amount) -> breakdown.put(LINE_BY_HEADING.getOrDefault(heading, ""), amount));
                default -> figures.put(field, json.number(field));
            }
        }
        return this;
    }

    private static void readAmounts(JsonCursor json, String field, BiConsumer<String, Double> target)
            throws IOException {
        json.expectObject(Quote.of(field));
        for (String name = json.nextKey(); name != null; name = json.nextKey()) {
            target.accept(name, json.number(name));
        }
    }

    /** The first release wrote a breakdown, and no cost lines. */
    private Side side(String name, ClaimedDesign claimed) {
        breakdown.remove("");
        Map<String, Double> lines = costs.isEmpty() ? breakdown : costs;
        Double objective = figures.get("objective");
        if (objective == null
                || lines.isEmpty()
                || claimed.nodes() == null
                || claimed.edges().stream().anyMatch(edge -> edge.id() == null || edge.from() == null)) {
            throw new BadInputException(
                    name
                            + ": is not a whole design in JSON, with its costs, nodes and edges; name its instance with --instance");
        }
        double spend = lines.entrySet().stream()
                .filter(line -> !line.getKey().equals("prizesMissed"))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        List<NamedTree.Edge> edges = claimed.edges().stream()
                .map(edge -> new NamedTree.Edge(
                        Objects.requireNonNull(edge.id()),
                        Objects.requireNonNull(edge.from()),
                        Objects.requireNonNull(edge.to())))
                .toList();
        return new Side(
                name,
                figures.getOrDefault("revision", 1.0).longValue(),
                problem.label(),
                objective,
                spend,
                figures.getOrDefault("homesServed", Double.NaN),
                lines,
                new Listing(claimed.nodes(), edges, claimed.placements()),
                null);
    }
}
