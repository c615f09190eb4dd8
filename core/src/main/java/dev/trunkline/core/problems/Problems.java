package dev.trunkline.core.problems;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.Verifier;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Finds the registered problems, and their terms, rules and solvers. */
public final class Problems {
    private static final List<ProblemDefinition> ALL =
            ServiceLoader.load(ProblemDefinition.class, Problems.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Problems() {}

    public static List<String> labels() {
        return ALL.stream().map(problem -> problem.kind.label()).toList();
    }

    public static ProblemKind named(String label) {
        for (ProblemDefinition problem : ALL) {
            if (problem.kind.label().equalsIgnoreCase(label.strip())) {
                return problem.kind;
            }
        }
        throw new BadInputException("unknown problem \"" + label + "\"; use one of " + String.join(", ", labels()));
    }

    public static Problem of(ProblemKind kind) {
        return definition(kind).solver;
    }

    /** Takes a well-formed instance. */
    public static Verifier verifier(Instance instance) {
        return new Verifier(instance, definition(instance.problem()).rules);
    }

    private static ProblemDefinition definition(ProblemKind kind) {
        return ALL.stream()
                .filter(problem -> problem.kind.equals(kind))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the problem " + kind.label() + " is not registered"));
    }

    /** The terms of every problem, each once. */
    public static List<Term> allTerms() {
        return ALL.stream()
                .flatMap(problem -> problem.kind.terms().stream())
                .distinct()
                .toList();
    }

    /** The first problem that has this term. */
    public static ProblemKind ownerOf(Term term) {
        return ALL.stream()
                .map(problem -> problem.kind)
                .filter(kind -> kind.terms().contains(term))
                .findFirst()
                .orElseThrow();
    }

    /** Reads terms from the form of {@link Terms#numbers}, or throws a {@link BadInputException}. */
    public static Terms terms(String label, Map<String, Double> numbers) {
        Terms terms = Terms.of(named(label));
        Map<String, Double> left = new TreeMap<>(numbers);
        for (Term term : allTerms()) {
            Map<String, Double> own = new TreeMap<>(left);
            own.keySet().removeIf(path -> !term.owns(path));
            left.keySet().removeAll(own.keySet());
            terms = own.isEmpty() ? terms : terms.with(term, own);
        }
        if (!left.isEmpty()) {
            throw new BadInputException(
                    "no problem has the term \"" + left.keySet().iterator().next() + "\"");
        }
        return terms;
    }

    /** The papers' algorithms of every problem. */
    public static List<String> namedAlgorithms() {
        return ALL.stream()
                .flatMap(problem -> problem.solver.algorithms().stream())
                .filter(name -> !name.equals(SolveOptions.AUTO))
                .toList();
    }

    /** The parameters of every problem, each name once. */
    public static List<Parameter> allParameters() {
        return ALL.stream()
                .flatMap(problem -> problem.solver.parameters().stream())
                .distinct()
                .toList();
    }

    /** Checks that the options fit a well-formed instance and that it has a solution, and returns its problem. */
    public static Problem checked(Instance instance, SolveOptions options) {
        Problem problem = fitting(instance.problem(), options);
        Constraints.check(instance);
        problem.check(instance, options);
        return problem;
    }

    /** Checks that the options fit this kind of problem, and returns it. */
    public static Problem fitting(ProblemKind kind, SolveOptions options) {
        Problem problem = of(kind);
        if (!problem.algorithms().contains(options.algorithm())) {
            throw new BadInputException("algorithm \"" + options.algorithm() + "\" does not solve " + kind.label()
                    + " problems; use one of " + String.join(", ", problem.algorithms()));
        }
        if (options.threads() < 1) {
            throw new BadInputException("threads must be at least 1, not " + options.threads());
        }
        if (options.timeLimit().isNegative() || options.workLimit() < 0) {
            throw new BadInputException("a time or work limit cannot be negative");
        }
        options.parameters().forEach((name, value) -> parameter(kind, name).check(value));
        return problem;
    }

    private static Parameter parameter(ProblemKind kind, String name) {
        List<Parameter> known = of(kind).parameters();
        return known.stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(kind.label() + " problems have no parameter \"" + name
                        + "\"; they have " + known.stream().map(Parameter::name).toList()));
    }
}
