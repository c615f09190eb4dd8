package dev.trunkline.files.read;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a design file against an instance, and says so if it fails because it was made with another catalogue. */
public final class DesignCheck {
    private static final int MOST_DIFFERENCES_SHOWN = 3;

    private DesignCheck() {}

    public static Verdict of(Instance instance, Source design) {
        Map<String, Double> stated = new TreeMap<>();
        Verdict verdict = Problems.verifier(instance).check(DesignReader.read(design, instance, stated));
        List<String> differences =
                verdict.valid() || stated.isEmpty() ? List.of() : differences(stated, instance.terms());
        if (differences.isEmpty()) {
            return verdict;
        }
        List<String> faults = new ArrayList<>(verdict.faults());
        faults.add("it was made with other equipment ("
                + String.join(", ", differences.subList(0, Math.min(MOST_DIFFERENCES_SHOWN, differences.size())))
                + (differences.size() > MOST_DIFFERENCES_SHOWN ? ", and more" : "")
                + "), so give --equipment that catalogue, or the design file itself");
        return new Verdict(faults, verdict.costing());
    }

    private static List<String> differences(Map<String, Double> stated, Terms terms) {
        Map<String, Double> there;
        try {
            there = Catalogue.numbersOf(terms.with(FibreKind.EQUIPMENT, stated));
        } catch (BadInputException anotherProgramsField) {
            return List.of();
        }
        Map<String, Double> here = Catalogue.numbersOf(terms);
        return Stream.concat(there.keySet().stream(), here.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(there.get(path), here.get(path)))
                .map(path -> path + " is " + shown(there.get(path)) + " there and " + shown(here.get(path)) + " here")
                .toList();
    }

    private static String shown(@Nullable Double number) {
        return number == null
                ? "absent"
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
