package dev.trunkline.app.http;

import dev.trunkline.core.engine.Problems;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.read.Overrides;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the command line's flags for input and solving from a query, where {@code --time-limit} is {@code timeLimit}. */
final class SolvingQuery {
    private static final Pattern HYPHEN = Pattern.compile("-(.)");
    private static final int MOST_THREADS = 1024;

    private SolvingQuery() {}

    static SolveOptions options(Query query) {
        SolveOptions defaults = SolveOptions.of(SolveOptions.AUTO);
        Map<String, Double> parameters = new HashMap<>();
        SolveOptions options = new SolveOptions(
                query.text("algorithm").orElse(defaults.algorithm()).toLowerCase(Locale.ROOT),
                query.flag("refine").orElse(defaults.refine()),
                query.duration("timeLimit").orElse(defaults.timeLimit()),
                query.count("workLimit").orElse(defaults.workLimit()),
                query.whole("seed").orElse(defaults.seed()),
                query.whole("threads", 1, MOST_THREADS).map(Long::intValue).orElse(defaults.threads()),
                parameters);
        for (Parameter parameter : Problems.allParameters()) {
            query.number(nameOf(parameter.name())).ifPresent(value -> parameters.put(parameter.name(), value));
        }
        return options.withParameters(parameters);
    }

    static Overrides overrides(Query query) {
        return new Overrides(
                query.text("problem").orElse(null),
                query.all("root"),
                query.whole("k", 0, Integer.MAX_VALUE).map(Long::intValue).orElse(null),
                query.number("trenchCost").orElse(null),
                query.number("cableCost").orElse(null),
                query.text("cutoff").orElse(null),
                SolvingQuery::spell);
    }

    private static String spell(String flag) {
        String[] nameAndValue = flag.substring("--".length()).split(" ", 2);
        nameAndValue[0] = nameOf(nameAndValue[0]);
        return String.join("=", nameAndValue);
    }

    static String nameOf(String flag) {
        return HYPHEN.matcher(flag).replaceAll(hyphen -> hyphen.group(1).toUpperCase(Locale.ROOT));
    }
}
