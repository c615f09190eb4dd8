package dev.trunkline.core.prize.model;

import dev.trunkline.core.model.ProblemKind;

/** The name and the terms of the prize-collecting problem. */
public enum PrizeKind implements ProblemKind {
    PRIZE_COLLECTING;

    @Override
    public String label() {
        return "prize-collecting";
    }
}
