package dev.trunkline.core.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a planner holds a design to, beyond the rules of its problem. One that is not set holds every design.
 *
 * @param budget the most that may be spent, or infinity
 * @param coverage the least share of all homes that is served, from 0 to 1
 * @param reach the most cable between a served node and its root, or infinity
 * @param prizesAlone whether the objective is the prizes missed, without the spend
 */
public record Constraints(double budget, double coverage, double reach, boolean prizesAlone) {
    public static final Term BUDGET =
            Term.amount("budget", Double.POSITIVE_INFINITY, "The most that a design may spend.");
    public static final Term COVERAGE =
            Term.share("coverage", "The least share of all homes to serve, such as 85% or 0.85.");
    public static final Term REACH = Term.amount(
            "reach",
            Double.POSITIVE_INFINITY,
            "The most cable between a served node and its root. For fibre, the longest light path in metres.");
    public static final Term GOAL = Term.choice(
            "goal",
            List.of("profit", "prizes"),
            "profit (the default) weighs prizes against spend; prizes wins the most that the budget allows.");

    /** The four terms, for a problem that takes them. */
    public static final List<Term> TERMS = List.of(BUDGET, COVERAGE, REACH, GOAL);

    /** The relative error that a solver's sums are allowed, so that 0.1 and 0.2 fit a budget of 0.3. */
    public static final double ROUNDING = 1e-12;

    public static Constraints of(Terms terms) {
        return new Constraints(terms.number(BUDGET), terms.number(COVERAGE), terms.number(REACH), terms.has(GOAL));
    }

    /** A problem's own terms, and then these. */
    public static List<Term> after(Term... own) {
        return Stream.concat(Stream.of(own), TERMS.stream()).toList();
    }

    /** Throws a {@link BadInputException} if the instance's problem does not take them, or one lacks what it needs. */
    public static void check(Instance instance) {
        Terms terms = instance.terms();
        for (Term term : TERMS) {
            if (terms.has(term) && !terms.problem().terms().contains(term)) {
                throw new BadInputException("a " + terms.problem().label() + " problem takes no " + term.name()
                        + "; leave it out, or pose a prize-collecting, cable-trench or fibre problem");
            }
        }
        if (terms.has(GOAL) && !terms.has(BUDGET)) {
            throw new BadInputException(
                    "the goal \"prizes\" needs a budget: give --budget, or \"budget\" in the instance");
        }
        if (terms.has(REACH) && instance.nodes().roots().length == 0) {
            throw new BadInputException("a reach needs a root: mark one in the instance, or give --root or --office");
        }
    }

    /** An amount for a message, with no exponent and without the digits that are only rounding. */
    public static String plain(double amount) {
        return Double.isFinite(amount)
                ? BigDecimal.valueOf(amount)
                        .round(new MathContext(13))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(amount);
    }

    /** Whether any is set. */
    public boolean any() {
        return hasBudget() || coverage > 0 || hasReach();
    }

    public boolean hasBudget() {
        return budget < Double.POSITIVE_INFINITY;
    }

    public boolean hasReach() {
        return reach < Double.POSITIVE_INFINITY;
    }

    /** The budget, with room for rounding. */
    public double mostSpend() {
        return budget * (1 + ROUNDING);
    }

    /** The reach, with room for rounding. */
    public double mostCable() {
        return reach * (1 + ROUNDING);
    }

    /** The homes that the coverage asks for, with room for rounding. A whole number if every node's homes are. */
    public double leastHomes(Nodes nodes) {
        double least = coverage * nodes.homesInAll() * (1 - ROUNDING);
        boolean whole = IntStream.range(0, nodes.count()).allMatch(node -> nodes.homes(node) % 1 == 0);
        return whole ? Math.ceil(least) : least;
    }

    public double objective(double spend, double prizesMissed) {
        return prizesAlone ? prizesMissed : spend + prizesMissed;
    }
}
