package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InstanceColumns;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Terms to and from an instance's record, where those of version 1 have fields of their own. */
final class TermRecords {
    private static final String K = "k";
    private static final String TRENCH_COST = "trenchCost";
    private static final String CABLE_COST = "cableCost";

    /** Version 1 takes this for no k, as it does null. */
    private static final int NO_K = -1;

    private static final Set<String> PROBLEMS_OF_VERSION_ONE =
            Set.of("prize-collecting", "cable-trench", "k-tree", "directed");

    private TermRecords() {}

    static void put(Terms terms, InstanceColumns columns) {
        Map<String, Double> numbers = new TreeMap<>(terms.numbers());
        Double k = numbers.remove(K);
        columns.setProblem(terms.problem().label());
        columns.setK(k == null ? null : Integer.valueOf(k.intValue()));
        columns.setTrenchCost(Objects.requireNonNullElse(numbers.remove(TRENCH_COST), 1.0));
        columns.setCableCost(Objects.requireNonNullElse(numbers.remove(CABLE_COST), 1.0));
        // A stage of version 1 would refuse a problem that it does not know, so its record must be one of version 2.
        boolean isVersionOne = numbers.isEmpty() && PROBLEMS_OF_VERSION_ONE.contains(columns.getProblem());
        columns.setTerms(isVersionOne ? null : numbers);
    }

    static Terms of(InstanceColumns record) {
        return terms(
                record.getProblem(), record.getK(), record.getTrenchCost(), record.getCableCost(), record.getTerms());
    }

    static Terms of(InlineInstance record) {
        return terms(
                record.getProblem(), record.getK(), record.getTrenchCost(), record.getCableCost(), record.getTerms());
    }

    private static Terms terms(
            String problem,
            @Nullable Integer k,
            double trenchCost,
            double cableCost,
            @Nullable Map<String, Double> others) {
        Map<String, Double> numbers = new HashMap<>(Map.of(TRENCH_COST, trenchCost, CABLE_COST, cableCost));
        if (others != null) {
            numbers.putAll(others);
        }
        if (k != null && k != NO_K) {
            numbers.put(K, k.doubleValue());
        }
        return Problems.terms(problem, numbers);
    }
}
