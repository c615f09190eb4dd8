package dev.trunkline.core.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The problem posed on a graph, with the checked values of its {@link Term}s. It keeps those of other problems too,
 * since a flag may pose another problem on the same file. Immutable.
 */
public final class Terms {
    private final ProblemKind problem;
    private final SortedMap<String, Double> numbers;

    private Terms(ProblemKind problem, SortedMap<String, Double> numbers) {
        this.problem = problem;
        this.numbers = numbers;
    }

    /** With every term at its default. */
    public static Terms of(ProblemKind problem) {
        return new Terms(problem, new TreeMap<>());
    }

    public ProblemKind problem() {
        return problem;
    }

    public Terms posing(ProblemKind other) {
        return new Terms(other, numbers);
    }

    /** Throws a {@link BadInputException} if the term cannot have this value. */
    public Terms with(Term term, double value) {
        return with(term, Map.of(term.name(), value));
    }

    /** The same for a value by its paths. It replaces all that the term had. */
    public Terms with(Term term, Map<String, Double> value) {
        SortedMap<String, Double> changed = new TreeMap<>(numbers);
        changed.keySet().removeIf(term::owns);
        changed.putAll(term.checked(value));
        return new Terms(problem, changed);
    }

    /** With these terms at their defaults. */
    public Terms without(List<Term> unset) {
        SortedMap<String, Double> changed = new TreeMap<>(numbers);
        unset.forEach(term -> changed.keySet().removeIf(term::owns));
        return new Terms(problem, changed);
    }

    /** Whether the term is set to anything but its default. */
    public boolean has(Term term) {
        return numbers.keySet().stream().anyMatch(term::owns);
    }

    public double number(Term term) {
        return numbers.getOrDefault(term.name(), term.byDefault());
    }

    public boolean isOn(Term flag) {
        return number(flag) != 0;
    }

    /** All that is set, by path. */
    public SortedMap<String, Double> numbers() {
        return Collections.unmodifiableSortedMap(numbers);
    }

    public double trenchFactor() {
        return problem.trenchFactor(this);
    }

    public double cableFactor() {
        return problem.cableFactor(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Terms terms && problem.equals(terms.problem) && numbers.equals(terms.numbers);
    }

    @Override
    public int hashCode() {
        return Objects.hash(problem, numbers);
    }

    @Override
    public String toString() {
        return problem.label() + numbers;
    }
}
