package dev.trunkline.core.fibre.local;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;

/** Simulated annealing of a plant: a move that costs more is kept with a chance that falls with its cost. */
public final class Annealer {
    private static final int MOVES_BETWEEN_LOOKS = 256;

    /** What drawing a move costs in units of work, beyond its writes. */
    private static final int WORK_OF_A_DRAW = 40;

    /** A gain below this share of the objective may be rounding, and moves no equipment. */
    private static final double LEAST_GAIN = 1e-11;

    private static final int ATTEMPTS_TO_WIN = 4;
    private static final int MOST_SWEEPS = 150;
    private static final double HASTE = 1.5;
    /** For each of the premises. */
    private static final long MOVES_OF_A_SWEEP = 2;

    private final Plant plant;
    private final Moves moves;
    private final SplittableRandom random;

    public Annealer(Plant plant, boolean keepsRoutes, SplittableRandom random) {
        this.plant = plant;
        this.moves = new Moves(plant, keepsRoutes, random);
        this.random = random;
    }

    /** Tries so many moves, or fewer if the budget ends, and returns how many. At no temperature it keeps only gains. */
    public long run(double temperature, long count, Budget budget) {
        long made = 0;
        while (made < count && plant.graph.premises.length > 0 && !budget.isExhausted()) {
            for (int move = 0; move < MOVES_BETWEEN_LOOKS; move++) {
                double heat = moves.makeAny();
                decide(temperature == 0 ? -leastGain() : -heat * temperature * Math.log(1 - random.nextDouble()));
            }
            made += MOVES_BETWEEN_LOOKS;
            budget.spend(MOVES_BETWEEN_LOOKS * WORK_OF_A_DRAW + plant.takeWork());
        }
        return made;
    }

    private double leastGain() {
        return LEAST_GAIN * (plant.scale.spendWeight() * plant.spend() + plant.graph.prizesInAll);
    }

    private boolean decide(double mostAdded) {
        if (plant.settle() < mostAdded) {
            return plant.keepIfSound();
        }
        plant.undo();
        return false;
    }

    /** Connects the required premises that are not served, and says whether it could for all. */
    public boolean serveRequired() {
        for (int premises : plant.graph.premises) {
            if (plant.graph.isRequired(premises)
                    && plant.terminalOf(premises) == FibreGraph.NONE
                    && !connect(premises, false)) {
                connect(premises, true);
            }
        }
        return plant.servesAllRequired();
    }

    private boolean connect(int premises, boolean withOwnCabinet) {
        moves.customers.connect(premises, withOwnCabinet);
        return decide(Double.POSITIVE_INFINITY);
    }

    /** Raises the prices of the limits little by little, until the design keeps within them. Says whether it does. */
    public boolean meetLimits(Budget budget) {
        for (int sweep = 0; sweep < MOST_SWEEPS && !plant.isValid() && !budget.isExhausted(); sweep++) {
            // The limits harden as the budget runs out, so that even a short search ends within them.
            double progress = Math.max((double) sweep / MOST_SWEEPS, HASTE * budget.fractionUsed());
            plant.scale.follow(plant, 0.5 + 0.5 * progress);
            run(0, MOVES_OF_A_SWEEP * plant.graph.premises.length, budget);
        }
        plant.scale.follow(plant, 1);
        return plant.isValid();
    }

    /** Asks of each of the premises in turn whether winning or giving them up pays. */
    public void reviewCustomers(Budget budget) {
        for (int i = 0; i < plant.graph.premises.length && !budget.isExhausted(); i++) {
            int premises = plant.graph.premises[i];
            for (int attempt = 0;
                    attempt < ATTEMPTS_TO_WIN && plant.terminalOf(premises) == FibreGraph.NONE;
                    attempt++) {
                moves.customers.win(premises);
                decide(-leastGain());
            }
            if (plant.terminalOf(premises) != FibreGraph.NONE && !plant.graph.isRequired(premises)) {
                moves.customers.giveUp(premises, 0);
                decide(-leastGain());
            }
            budget.spend(WORK_OF_A_DRAW + plant.takeWork());
        }
    }
}
