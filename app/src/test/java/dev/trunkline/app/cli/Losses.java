package dev.trunkline.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a release's output held and today's lacks. Today's may add fields, rows, columns and drawn elements. */
final class Losses {
    /** Lengths on a map come from trigonometry, whose last bits vary with the machine. */
    private static final double RELATIVE_ROUNDING = 1e-9;

    private static final Pattern SVG_CONTENT = Pattern.compile("(?<=>)[^<\\s][^<]*|\\b(d|points)=\"[^\"]*\"");

    private Losses() {}

    /** The form is a file's extension or a media type. */
    static List<String> between(String form, String released, String today, Set<String> varyingFields) {
        if (form.contains("json")) {
            List<String> losses = new ArrayList<>();
            compare("", ApiClient.parse(released), ApiClient.parse(today), varyingFields, losses);
            return losses;
        } else if (form.contains("csv")) {
            return released.lines()
                    .filter(row -> today.lines().noneMatch(other -> (other + ",").startsWith(row + ",")))
                    .toList();
        }
        return SVG_CONTENT
                .matcher(released)
                .results()
                .map(found -> found.group())
                .filter(content -> !today.contains(content))
                .toList();
    }

    /** The fields that are missing, whatever their values. */
    static Set<String> ofFields(JsonNode released, JsonNode today) {
        Set<String> missing = fields("", released);
        missing.removeAll(fields("", today));
        return missing;
    }

    private static Set<String> fields(String path, JsonNode node) {
        Set<String> paths = new HashSet<>(Set.of(path));
        node.properties().forEach(field -> paths.addAll(fields(path + "/" + field.getKey(), field.getValue())));
        if (node.isArray()) {
            node.forEach(item -> paths.addAll(fields(path + "[]", item)));
        }
        return paths;
    }

    private static void compare(String path, JsonNode old, JsonNode now, Set<String> varying, List<String> losses) {
        if (old.isObject() && now.isObject()) {
            old.properties().stream()
                    .filter(field -> !(varying.contains(field.getKey()) && now.has(field.getKey())))
                    .forEach(field -> compare(
                            path + "/" + field.getKey(), field.getValue(), now.path(field.getKey()), varying, losses));
        } else if (old.isArray() && now.isArray() && old.size() == now.size()) {
            for (int index = 0; index < old.size(); index++) {
                compare(path + "/" + index, old.get(index), now.get(index), varying, losses);
            }
        } else if (!old.equals(now) && !differByRounding(old, now)) {
            losses.add(path + " was " + old + " and is " + (now.isMissingNode() ? "missing" : now));
        }
    }

    private static boolean differByRounding(JsonNode old, JsonNode now) {
        return old.isDouble()
                && now.isDouble()
                && Math.abs(old.asDouble() - now.asDouble()) <= RELATIVE_ROUNDING * Math.abs(old.asDouble());
    }
}
