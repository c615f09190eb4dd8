package dev.trunkline.app.cli;

import dev.trunkline.core.model.Term;
import dev.trunkline.core.problems.Problems;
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
            case SHARE -> flag.type(String.class).paramLabel("SHARE").build();
            case CHOICE ->
                flag.type(String.class)
                        .paramLabel(String.join("|", term.choices()))
                        .build();
            case GROUP -> flag.type(Path.class).paramLabel("FILE").build();
        };
    }

    /** The single terms that are given, each with its number. */
    Map<Term, Map<String, Double>> values() {
        Map<Term, Map<String, Double>> values = new LinkedHashMap<>();
        flags.forEach((term, flag) -> {
            Object given = flag.getValue();
            if (given instanceof Number number) {
                values.put(term, Map.of(term.name(), number.doubleValue()));
            } else if (given instanceof Boolean isOn) {
                values.put(term, Map.of(term.name(), isOn ? 1.0 : 0.0));
            } else if (given instanceof String text) {
                values.put(term, Map.of(term.name(), term.parse(text)));
            }
        });
        return values;
    }

    /** The groups that are given, each with its file. */
    Map<Term, Path> files() {
        Map<Term, Path> files = new LinkedHashMap<>();
        flags.forEach((term, flag) -> {
            Object given = flag.getValue();
            if (given instanceof Path file) {
                files.put(term, file);
            }
        });
        return files;
    }
}
