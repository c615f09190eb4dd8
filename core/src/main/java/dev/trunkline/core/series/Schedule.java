package dev.trunkline.core.series;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.solve.Buildout.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The phase of each step of one network. It follows from an order of the steps and an earliest phase for each: every
 * phase takes, in that order, the steps that it may and can pay for. So each schedule keeps to the budgets, and money
 * that is left digs ahead for the next phase. The search moves branches in the order, and keeps what is no worse.
 */
final class Schedule {
    /** The finished network is taken to stand as long as this many phases. */
    static final double WEIGHT_OF_THE_END = 10;

    static final Comparator<Schedule> BEST_FIRST =
            Comparator.comparing(schedule -> schedule.current, Timing.BEST_FIRST);

    /** What a home that is owed for one more phase counts for, in the money that there is for each. */
    private static final double PRICE_OF_OWING = 3;

    private static final int IDLE_MOVES = 300;
    private static final int IDLE_MOVES_PER_STEP = 30;

    record Rules(double[] budgets, Constraints constraints, double leastHomes) {
        static Rules of(Instance instance, List<Double> budgets) {
            Constraints constraints = Constraints.of(instance.terms());
            return new Rules(
                    budgets.stream().mapToDouble(Double::doubleValue).toArray(),
                    constraints,
                    constraints.leastHomes(instance.nodes()));
        }
    }

    /**
     * @param phaseOf the number of phases, for a step that is never taken
     * @param fullAt for each phase, where in the order it first lacked the money
     * @param owing how many phases lack a required node or the coverage
     * @param loss the weighted sum of the phases' objectives, but for a constant
     */
    private record Timing(
            int[] order, int[] earliest, int[] phaseOf, int[] fullAt, int owing, double loss, double spendInAll) {
        static final Comparator<Timing> BEST_FIRST = Comparator.comparingInt(Timing::owing)
                .thenComparingDouble(Timing::loss)
                .thenComparingDouble(Timing::spendInAll);
    }

    private final Buildout buildout;
    private final List<Step> steps;
    private final int[] parent;
    private final Rules rules;
    private final int never;
    private final SplittableRandom random;
    private final double requiredHomes;
    private final double priceOfOwing;
    private Timing current;

    /** It starts with what the first of these designs serves, then what the next does, and so on. */
    Schedule(Buildout buildout, Rules rules, List<Solution> inTurn, SplittableRandom random) {
        this.buildout = buildout;
        this.rules = rules;
        this.random = random;
        steps = buildout.steps();
        parent = steps.stream().mapToInt(Step::parent).toArray();
        never = rules.budgets.length;
        requiredHomes = steps.stream().mapToDouble(Schedule::requiredAt).sum();
        priceOfOwing = PRICE_OF_OWING
                * Math.min(
                        rules.constraints.budget(),
                        DoubleStream.of(rules.budgets).sum())
                / Math.max(1, requiredHomes + rules.leastHomes);
        int[] rank = ranks(inTurn);
        int[] order = StepOrder.of(
                steps,
                rank,
                step -> step.prize() + priceOfOwing * (requiredAt(step) + (rules.leastHomes > 0 ? step.homes() : 0)));
        int[] earliest = IntStream.of(rank)
                .map(own -> own < inTurn.size() || rules.constraints.prizesAlone() ? 0 : never)
                .toArray();
        current = time(order, earliest, Budget.unlimited());
    }

    /** In whole homes, so that their sums are exact. */
    private static double requiredAt(Step step) {
        return step.required() ? Math.max(1, Math.rint(step.homes())) : 0;
    }

    private int[] ranks(List<Solution> inTurn) {
        List<BitSet> served = inTurn.stream()
                .map(design -> design.served().collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        int[] rank = new int[steps.size()];
        Arrays.fill(rank, served.size());
        for (int step = rank.length - 1; step > 0; step--) {
            int node = steps.get(step).serves();
            for (int own = 0; own < rank[step] && node != Buildout.NONE; own++) {
                rank[step] = served.get(own).get(node) ? own : rank[step];
            }
            rank[parent[step]] = Math.min(rank[parent[step]], rank[step]);
        }
        return rank;
    }

    private Timing time(int[] order, int[] earliest, Budget budget) {
        Allotment allotted = Allotment.of(buildout, parent, rules, order, earliest, budget);
        return judge(order, earliest, allotted.phaseOf, allotted.fullAt, allotted.spendBy);
    }

    private Timing judge(int[] order, int[] earliest, int[] phaseOf, int[] fullAt, double[] spendBy) {
        double[] prizesIn = new double[never + 1];
        double[] homesIn = new double[never + 1];
        double[] requiredIn = new double[never + 1];
        for (int index = 0; index < phaseOf.length; index++) {
            Step step = steps.get(index);
            prizesIn[phaseOf[index]] += step.prize();
            homesIn[phaseOf[index]] += step.homes();
            requiredIn[phaseOf[index]] += requiredAt(step);
        }
        double won = 0;
        double homes = 0;
        double required = requiredHomes;
        double loss = 0;
        int owing = 0;
        for (int phase = 0; phase < never; phase++) {
            won += prizesIn[phase];
            homes += homesIn[phase];
            required -= requiredIn[phase];
            double owed = required + Math.max(0, rules.leastHomes - homes);
            owing += owed > 0 ? 1 : 0;
            loss += (phase == never - 1 ? WEIGHT_OF_THE_END : 1)
                    * (rules.constraints.objective(spendBy[phase], -won) + priceOfOwing * owed);
        }
        return new Timing(
                order,
                earliest,
                phaseOf,
                fullAt,
                owing,
                loss,
                DoubleStream.of(spendBy).sum());
    }

    /** Until the budget ends, or many moves have gained nothing. */
    void improve(Budget budget) {
        long patience = steps.size() == 1 ? 0 : IDLE_MOVES + (long) IDLE_MOVES_PER_STEP * steps.size();
        for (long idle = 0; idle < patience && !budget.isExhausted(); idle++) {
            int[] order = current.order;
            int[] earliest = current.earliest.clone();
            do {
                order = move(order, earliest);
            } while (random.nextInt(3) == 0);
            Timing before = current;
            offer(time(order, earliest, budget));
            idle = isClearlyBetter(current, before) ? 0 : idle;
        }
        int[] fixed = current.phaseOf.clone();
        dropDeadEnds(fixed);
        offer(time(current.order, fixed, budget));
    }

    private void offer(Timing tried) {
        current = Timing.BEST_FIRST.compare(tried, current) <= 0 ? tried : current;
    }

    private static boolean isClearlyBetter(Timing one, Timing other) {
        return one.owing == other.owing ? one.loss < other.loss - 1e-9 * Math.abs(other.loss) : one.owing < other.owing;
    }

    /** Returns the new order, and changes the earliest phases in place. */
    private int[] move(int[] order, int[] earliest) {
        int kind = random.nextInt(20);
        if (kind == 0) {
            dropDeadEnds(earliest);
            return order;
        }
        int top = order[Math.min(order.length - 1, somePlace())];
        while (parent[top] != 0
                && random.nextInt(3) > 0
                && (steps.get(parent[top]).serves() == Buildout.NONE || random.nextBoolean())) {
            top = parent[top];
        }
        boolean[] moved = new boolean[order.length];
        moved[top] = true;
        boolean advances = kind < 11;
        if (!advances || random.nextInt(3) > 0) {
            boolean takesAll = !advances || earliest[top] == never || random.nextInt(4) == 0;
            for (int step = top + 1; step < moved.length; step++) {
                moved[step] = moved[parent[step]] && (takesAll || earliest[step] < never);
            }
        }
        if (advances) {
            return advance(order, earliest, top, moved);
        }
        if (kind < 16) {
            return shifted(order, moved, somePlace(), false);
        }
        earliest[top] = random.nextInt(1, never + 1);
        return order;
    }

    private int[] advance(int[] order, int[] earliest, int top, boolean[] moved) {
        for (int step = top; step != 0; step = parent[step]) {
            moved[step] = true;
        }
        int phase = random.nextBoolean() ? 0 : random.nextInt(never);
        for (int step = 1; step < moved.length; step++) {
            earliest[step] = moved[step] ? Math.min(earliest[step], phase) : earliest[step];
        }
        return shifted(order, moved, somePlace(), true);
    }

    /** Anywhere in the order or, more often, near where a phase's money ends. */
    private int somePlace() {
        int count = steps.size();
        if (random.nextInt(4) == 0) {
            return random.nextInt(1, count + 1);
        }
        int distance = (int) Math.pow(count, random.nextDouble()) - 1;
        int place = current.fullAt[random.nextInt(never)] + (random.nextBoolean() ? distance : -distance);
        return place >= 1 && place <= count ? place : random.nextInt(1, count + 1);
    }

    /** Brings the moved steps that lie beyond a place forward to it, or those that lie before it back to it. */
    private static int[] shifted(int[] order, boolean[] moved, int place, boolean forward) {
        int[] result = order.clone();
        int from = forward ? place : 1;
        int to = forward ? order.length : place;
        int filled = from;
        for (boolean takesMoved : new boolean[] {forward, !forward}) {
            for (int i = from; i < to; i++) {
                if (moved[order[i]] == takesMoved) {
                    result[filled++] = order[i];
                }
            }
        }
        return result;
    }

    /** Bars the steps that lead to no node which the schedule serves. */
    private void dropDeadEnds(int[] earliest) {
        boolean[] leads = new boolean[earliest.length];
        for (int step = earliest.length - 1; step > 0; step--) {
            leads[step] |= current.phaseOf[step] < never && steps.get(step).serves() != Buildout.NONE;
            leads[parent[step]] |= leads[step];
            earliest[step] = leads[step] ? earliest[step] : never;
        }
    }

    boolean clearlyBeats(Schedule other) {
        return isClearlyBetter(current, other.current);
    }

    /** Whether the last phase serves the required nodes and the coverage. */
    boolean finishes() {
        return current.owing < never;
    }

    List<Solution> solutions() {
        return IntStream.range(0, never)
                .mapToObj(phase -> buildout.solution(step -> current.phaseOf[step] <= phase))
                .toList();
    }
}
