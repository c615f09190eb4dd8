package dev.trunkline.app.cli;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.TermReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each term that a problem declares. */
final class TermFlags {
    private final Map<Term, OptionSpec> flags = new LinkedHashMap<>();

    /** Picocli calls this as it builds the mixin. */
    @Spec
    void addTo(CommandSpec spec) {
        for (Term term : Problems.allTerms()) {
            if (!flags.containsKey(term)) {
                OptionSpec flag = flagFor(term);
                flags.put(term, flag);
                spec.addOption(flag);
            }
        }
    }

    private static OptionSpec flagFor(Term term) {
        OptionSpec.Builder flag =
                OptionSpec.builder(term.flag()).description(term.summary().replace("%", "%%"));
        return switch (term.shape()) {
            case COUNT -> flag.type(Integer.class).paramLabel("N").build();
            case AMOUNT -> flag.type(Double.class).paramLabel("X").build();
            case FLAG -> flag.type(Boolean.class).build();
            case GROUP -> flag.type(Path.class).paramLabel("FILE").build();
        };
    }

    /** The terms that are given, each with its numbers by their paths. */
    Map<Term, Map<String, Double>> values(Limits limits) {
        Map<Term, Map<String, Double>> values = new LinkedHashMap<>();
        flags.forEach((term, flag) -> {
            Object given = flag.getValue();
            if (given instanceof Number number) {
                values.put(term, Map.of(term.name(), number.doubleValue()));
            } else if (given instanceof Boolean isOn) {
                values.put(term, Map.of(term.name(), isOn ? 1.0 : 0.0));
            } else if (given instanceof Path file) {
                values.put(term, TermReader.read(term, Source.of(file).withLimits(limits)));
            }
        });
        return values;
    }
}
