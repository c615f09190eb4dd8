package dev.trunkline.files.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.read.DesignCheck;
import dev.trunkline.files.read.InstanceReader;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.survey.Survey;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Fibre designs to export, and their exports as a reader meets them. */
final class FibreDesigns {
    /** Small sizes and odd prices, so that a village needs mixes, several cabinets and rounding. */
    private static final String EQUIPMENT = """
    {"terminals": [{"ports": 4, "cost": 25.013}, {"ports": 12, "cost": 49.995}],
     "cabinets": [{"ports": 16, "cost": 100.005}, {"ports": 48, "cost": 210}],
     "cables": [{"fibres": 2, "costPerMetre": 0.21}, {"fibres": 6, "costPerMetre": 0.43}],
     "splitter": {"ratio": 4, "cost": 15}, "officePortCost": 9.999, "closureCost": 3.333,
     "drop": {"costPerMetre": 0.137, "maxMetres": 90}}""";

    private FibreDesigns() {}

    static Instance read(String json) {
        return InstanceReader.read(
                new ByteArrayInputStream(json.replace('\'', '"').getBytes(UTF_8)), "input");
    }

    /** A random tree of streets with two offices, a few ducts, and premises at most junctions. */
    static VerifiedDesign village(int seed) {
        Random random = new Random(seed * 7919L);
        List<String> nodes = new ArrayList<>();
        List<String> edges = new ArrayList<>();
        for (int junction = 0; junction < 50; junction++) {
            double x = 900 * random.nextDouble();
            double y = 600 * random.nextDouble();
            nodes.add("{'id': 'j" + junction + "', 'x': " + x + ", 'y': " + y + ", 'root': " + (junction % 25 == 0)
                    + "}");
            if (junction > 0) {
                edges.add(edge("j" + Math.max(0, junction - 1 - random.nextInt(4)), "j" + junction, 120, random));
            }
            for (int house = random.nextInt(3); house > 0; house--) {
                String id = "p" + junction + "." + house;
                int homes = random.nextInt(8) == 0 ? 5 + random.nextInt(20) : 1;
                nodes.add("{'id': '" + id + "', 'x': " + (x + 9 * house) + ", 'y': " + (y + 9) + ", 'homes': " + homes
                        + ", 'prize': " + homes * random.nextInt(900) + "}");
                edges.add(edge("j" + junction, id, 20, random));
            }
        }
        Instance instance = read(
                "{'problem': 'fibre', 'equipment': " + EQUIPMENT + ", 'nodes': " + nodes + ", 'edges': " + edges + "}");
        return Engine.solve(instance, SolveOptions.of("auto").withThreads(1).withWorkLimit(1_000_000));
    }

    private static String edge(String from, String to, double longest, Random random) {
        double metres = longest * random.nextDouble();
        return "{'from': '" + from + "', 'to': '" + to + "', 'cost': " + 1.1 * metres + ", 'cable': " + metres
                + (random.nextInt(9) == 0 ? ", 'status': 'built'}" : "}");
    }

    /** A planner's own design. */
    static VerifiedDesign drawn(Instance instance, int[] edges, int[][]... nodesAndParents) {
        List<Layer> layers = IntStream.range(0, nodesAndParents.length)
                .mapToObj(level -> new Layer(
                        instance.problem().layers().get(level), nodesAndParents[level][0], nodesAndParents[level][1]))
                .toList();
        int[] nodes = IntStream.of(edges)
                .flatMap(edge -> IntStream.of(
                        instance.edges().from()[edge], instance.edges().to()[edge]))
                .distinct()
                .toArray();
        Solution solution = new Solution(new Tree(nodes, edges), layers);
        double objective =
                Problems.verifier(instance).check(solution).requireValid().objective();
        return VerifiedDesign.found(
                instance, new ScoredSolution(solution, objective, "drawn"), Double.NEGATIVE_INFINITY, 0);
    }

    static String export(VerifiedDesign design, ExportForm form) {
        return new String(bytes(design, form), UTF_8);
    }

    static byte[] bytes(VerifiedDesign design, ExportForm form) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try {
            form.write(design, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return content.toByteArray();
    }

    static List<Map<String, String>> rows(VerifiedDesign design, ExportForm form) {
        return CsvReader.builder().ofNamedCsvRecord(export(design, form)).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    static List<Map<String, Object>> features(VerifiedDesign design, String kind) {
        return StreamSupport.stream(DesignFeatures.of(new Survey(design)).spliterator(), false)
                .filter(feature -> feature.kind().equals(kind))
                .map(MapFeature::properties)
                .toList();
    }

    static Verdict verify(Instance instance, String design) {
        return DesignCheck.of(instance, Source.of("design", design.getBytes(UTF_8)));
    }
}
