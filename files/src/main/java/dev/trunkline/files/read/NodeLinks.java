package dev.trunkline.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what NetworkX's node-link JSON says of an edge: a source, a target, and a weight under any name. */
final class NodeLinks {
    private static final List<String> USUAL_WEIGHTS = List.of("weight", "length", "distance", "price");

    private final JsonCursor json;
    private final @Nullable String costName;
    private final Map<String, String> valueByField = new LinkedHashMap<>();

    /** The first link without a cost settles it. Blank where there are no weights. */
    private @Nullable String weightName;

    private boolean sawLink;

    NodeLinks(JsonCursor json, @Nullable String costName) {
        this.json = json;
        this.costName = "cost".equalsIgnoreCase(costName) ? null : costName;
        this.weightName = this.costName;
    }

    /** An id, which in a grid is a list such as [0, 1]. It is then written as Python would. */
    static String id(JsonCursor json, String field) throws IOException {
        if (!json.isArray()) {
            return json.text(field);
        }
        List<String> parts = new ArrayList<>();
        while (json.nextElement()) {
            parts.add(id(json, field));
        }
        return "(" + String.join(", ", parts) + ")";
    }

    /** Starts afresh, since the links so far were not the edges. */
    void forget() {
        weightName = costName;
        sawLink = false;
    }

    void startEdge() {
        valueByField.clear();
    }

    /** Keeps the value of an edge's field that is not one of ours. */
    void offer(String field) throws IOException {
        if (!json.isArray()) {
            valueByField.put(field, json.isObject() ? "" : json.tokens().getText());
            return;
        }
        List<String> parts = new ArrayList<>();
        while (json.nextElement()) {
            parts.add(json.tokens().getText());
            json.tokens().skipChildren();
        }
        valueByField.put(field, "(" + String.join(", ", parts) + ")");
    }

    /** Whether the edge has a source and a target, which are then its ends unless it has others. */
    boolean hasEnds() {
        return valueByField.containsKey("source") && valueByField.containsKey("target");
    }

    String end(String field) {
        sawLink = true;
        String id = valueByField.getOrDefault(field, "");
        if (id.isEmpty()) {
            throw json.error(Quote.of(field) + " must be a node's id");
        }
        return id;
    }

    boolean hasNamedCost() {
        return costName != null;
    }

    double weight() {
        if (weightName == null || weightName.isEmpty()) {
            String found = findWeight();
            if (weightName != null && !found.isEmpty()) {
                throw json.error("an edge has " + Quote.of(found) + ", but those before it have no weight");
            }
            weightName = found;
        }
        if (weightName.isEmpty()) {
            return 1;
        }
        String text = valueByField.get(weightName);
        if (text == null) {
            throw json.error("an edge has no " + Quote.of(weightName));
        }
        double weight = Decimals.parse(text.strip());
        if (Double.isNaN(weight)) {
            throw json.error(Decimals.complaint(Quote.of(weightName), text));
        }
        return weight;
    }

    private String findWeight() {
        List<String> usual = USUAL_WEIGHTS.stream()
                .flatMap(name -> valueByField.keySet().stream().filter(name::equalsIgnoreCase))
                .limit(1)
                .toList();
        List<String> fitting = !usual.isEmpty()
                ? usual
                : valueByField.keySet().stream()
                        .filter(field -> !field.matches("source|target|key")
                                && !Double.isNaN(Decimals.parse(valueByField.getOrDefault(field, ""))))
                        .toList();
        if (fitting.size() > 1) {
            throw json.error("an edge has no \"cost\" or \"weight\", but " + Portion.list(fitting)
                    + "; name its cost with --cost-property");
        }
        return fitting.isEmpty() ? "" : fitting.get(0);
    }

    boolean sawLink() {
        return sawLink;
    }

    /** Tells which field was taken for the cost, and returns the fields of edges that were used. */
    List<String> review(Source source) {
        if ("".equals(weightName)) {
            source.note("its edges have no weight, so each costs 1");
        } else if (weightName != null && costName == null && !weightName.equalsIgnoreCase("weight")) {
            source.note("the field " + Quote.of(weightName)
                    + " was taken for the edges' cost; --cost-property names another");
        }
        return Stream.concat(
                        Stream.ofNullable(weightName), sawLink ? Stream.of("source", "target", "key") : Stream.empty())
                .toList();
    }
}
