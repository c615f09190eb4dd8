package dev.trunkline.core.series;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Buildout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Steps allotted to phases: every phase takes, in their order, those that it may and can pay for. */
final class Allotment {
    /** The number of phases, for a step that is never taken. */
    final int[] phaseOf;
    /** For each phase, where in the order it first lacked the money. */
    final int[] fullAt;

    final double[] spendBy;

    private final Buildout.Ledger ledger;
    private final int[] parent;
    private final int never;
    private final BitSet broughtForward = new BitSet();
    private int taken;

    private Allotment(Buildout.Ledger ledger, int[] parent, int phases) {
        this.ledger = ledger;
        this.parent = parent;
        never = phases;
        phaseOf = new int[parent.length];
        Arrays.fill(phaseOf, 1, parent.length, never);
        fullAt = new int[never];
        Arrays.fill(fullAt, parent.length);
        spendBy = new double[never];
    }

    /**
     * Sizes follow from all the steps that are ever taken, and those from what the sizes cost. So the steps are allotted
     * again with the sizes that they need, until none drops out.
     */
    static Allotment of(
            Buildout buildout, int[] parent, Schedule.Rules rules, int[] order, int[] earliest, Budget budget) {
        int phases = rules.budgets().length;
        Allotment last = new Allotment(buildout.open(), parent, phases);
        last.fill(rules, order, earliest, budget);
        while (true) {
            Buildout.Ledger sized = phases == 1 ? null : last.ledger.sizedForTheEnd();
            if (sized == null) {
                return last;
            }
            Allotment before = last;
            last = new Allotment(sized, parent, phases);
            last.fullAt[phases - 1] = before.fullAt[phases - 1];
            last.fill(
                    rules,
                    order,
                    IntStream.range(0, parent.length)
                            .map(step -> before.phaseOf[step] < phases ? earliest[step] : phases)
                            .toArray(),
                    budget);
            if (last.taken == before.taken) {
                return last;
            }
        }
    }

    private void fill(Schedule.Rules rules, int[] order, int[] earliest, Budget budget) {
        for (int phase = 0; phase < never; phase++) {
            double most = Math.min(rules.constraints().budget(), ledger.spend() + rules.budgets()[phase])
                    * (1 + Constraints.ROUNDING);
            ledger.startPhase(rules.budgets()[phase], phase == never - 1);
            broughtForward.clear();
            for (int place = 1; place < order.length; place++) {
                int step = order[place];
                if (phaseOf[step] == never
                        && earliest[step] <= phase
                        && phaseOf[parent[step]] <= phase
                        && !take(step, phase, most)) {
                    fullAt[phase] = Math.min(fullAt[phase], place);
                }
            }
            spendBy[phase] = ledger.spend();
        }
        budget.spend(ledger.work() + (long) never * order.length);
    }

    private boolean take(int step, int phase, double most) {
        while (phaseOf[step] == never) {
            if (ledger.take(step, most)) {
                phaseOf[step] = phase;
                taken++;
            } else if (ledger.awaited() == Buildout.NONE || !bringForward(ledger.awaited(), phase, most)) {
                return false;
            }
        }
        return true;
    }

    /** With the steps that lead to it, and once in a phase, since two steps may await each other. */
    private boolean bringForward(int awaited, int phase, double most) {
        if (broughtForward.get(awaited)) {
            return false;
        }
        broughtForward.set(awaited);
        IntArrayList way = new IntArrayList();
        for (int step = awaited; phaseOf[step] == never; step = parent[step]) {
            way.add(step);
        }
        while (!way.isEmpty()) {
            if (!take(way.popInt(), phase, most)) {
                return false;
            }
        }
        return true;
    }
}
