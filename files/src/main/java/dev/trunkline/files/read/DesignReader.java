package dev.trunkline.files.read;

import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree.BranchPoint;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.verify.ClaimedDesign;
import dev.trunkline.core.verify.ClaimedDesign.Edge;
import dev.trunkline.files.read.JsonCursor.Members;
import dev.trunkline.files.read.JsonFields.Mistake;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a design in JSON or GeoJSON: one of ours, or a planner's own. */
public final class DesignReader {
    private static final JsonFields DESIGN = new JsonFields(
            "the design",
            List.of("objective", "lowerBound", "nodes", "edges", "features", "branchPoints"),
            Map.of("links", Mistake.of("edges"), "arcs", Mistake.of("edges")));
    private static final JsonFields NODE = new JsonFields("a node", List.of("id"), Map.of());
    private static final JsonFields EDGE = new JsonFields(
            "an edge", List.of("id", "from", "to"), Map.of("source", Mistake.of("from"), "target", Mistake.of("to")));

    private static final JsonFields BRANCH_POINT =
            new JsonFields("a branch point", List.of("id", "position"), Map.of("coordinates", Mistake.of("position")));

    private final JsonCursor json;

    private final List<String> layers;

    private final @Nullable Ids ownPoints;
    private final boolean hasCatalogue;
    private final Map<String, Double> catalogue;

    private DesignReader(JsonCursor json, ProblemKind problem, Map<String, Double> catalogue, @Nullable Ids ownPoints) {
        this.ownPoints = ownPoints;
        this.hasCatalogue = problem.terms().contains(FibreKind.EQUIPMENT);
        this.catalogue = catalogue;
        this.json = json;
        this.layers = problem.layers();
    }

    public static ClaimedDesign read(Source source, ProblemKind problem) {
        return read(source, problem, new HashMap<>(), null);
    }

    /** Also collects the numbers of the catalogue that the design says it was made with, and finds GeoJSON's branch points. */
    static ClaimedDesign read(Source source, Instance instance, Map<String, Double> catalogue) {
        boolean mayBranch = instance.points() != null && instance.problem().isDirected();
        return read(
                source,
                instance.problem(),
                catalogue,
                mayBranch ? instance.nodes().ids() : null);
    }

    private static ClaimedDesign read(
            Source source, ProblemKind problem, Map<String, Double> catalogue, @Nullable Ids ownPoints) {
        return source.read((text, storedBytes) -> JsonCursor.parse(
                text, source.limits(), json -> new DesignReader(json, problem, catalogue, ownPoints).parse()));
    }

    private ClaimedDesign parse() throws IOException {
        Double objective = null;
        Double lowerBound = null;
        List<String> nodes = null;
        List<Edge> edges = null;
        List<BranchPoint> branchPoints = new ArrayList<>();
        List<Listing.Placement> placements = List.of();
        DesignFeatureParser features = new DesignFeatureParser(json, layers, ownPoints);
        JsonFields fields = layers.isEmpty() ? DESIGN : DESIGN.with(layers.get(0));
        Members members = json.object(hasCatalogue ? fields.with("equipment") : fields)
                .onSlip((field, slip) -> {
                    if (!field.equals("equipment")) {
                        throw slip;
                    }
                });
        for (String field = members.next(); field != null; field = members.next()) {
            switch (field) {
                case "objective" -> objective = json.number(field);
                case "lowerBound" -> lowerBound = json.number(field);
                case "nodes" -> nodes = readNodes();
                case "branchPoints" -> {
                    json.expectArray(field);
                    while (json.nextElement()) {
                        branchPoints.add(readBranchPoint());
                    }
                }
                case "features" -> {
                    features.parse();
                    edges = features.edges();
                    placements = features.placements().isEmpty() ? placements : features.placements();
                }
                case "edges" -> edges = readEdges();
                case "equipment" -> JsonTerms.collect(field, json, catalogue);
                default -> placements = LayerParser.parse(layers, json);
            }
        }
        if (nodes == null && edges == null) {
            throw new BadInputException("the design has neither \"edges\" nor \"nodes\"");
        }
        return new ClaimedDesign(
                nodes,
                edges == null ? List.of() : edges,
                objective,
                lowerBound,
                features.branchPoints(branchPoints),
                placements);
    }

    private BranchPoint readBranchPoint() throws IOException {
        String id = null;
        DoubleArrayList position = new DoubleArrayList();
        Members members = json.object(BRANCH_POINT);
        for (String field = members.next(); field != null; field = members.next()) {
            if (field.equals("id")) {
                id = json.text(field);
            } else {
                json.expectArray(field);
                while (json.nextElement()) {
                    position.add(json.number(field));
                }
            }
        }
        return new BranchPoint(members.required(id, "id"), position.toDoubleArray());
    }

    private List<String> readNodes() throws IOException {
        json.expectArray("nodes");
        List<String> nodes = new ArrayList<>();
        while (json.nextElement()) {
            nodes.add(json.isObject() ? readNodeObject() : json.text("nodes"));
        }
        return nodes;
    }

    private String readNodeObject() throws IOException {
        String id = null;
        Members members = json.object(NODE);
        while (members.next() != null) {
            id = json.text("id");
        }
        return members.required(id, "id");
    }

    private List<Edge> readEdges() throws IOException {
        json.expectArray("edges");
        List<Edge> edges = new ArrayList<>();
        while (json.nextElement()) {
            edges.add(json.isObject() || json.isArray() ? readEdgeObject() : new Edge(json.text("edges"), null, null));
        }
        return edges;
    }

    private Edge readEdgeObject() throws IOException {
        String id = null;
        String from = null;
        String to = null;
        Members members = json.object(EDGE);
        for (String field = members.next(); field != null; field = members.next()) {
            switch (field) {
                case "id" -> id = json.text(field);
                case "from" -> from = json.text(field);
                default -> to = json.text(field);
            }
        }
        if (id != null && from == null && to == null) {
            return new Edge(id, null, null);
        }
        return new Edge(id, members.required(from, "from"), members.required(to, "to"));
    }
}
