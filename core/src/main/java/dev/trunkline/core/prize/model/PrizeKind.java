package dev.trunkline.core.prize.model;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import java.util.List;

/** The name and the terms of the prize-collecting problem. */
public enum PrizeKind implements ProblemKind {
    PRIZE_COLLECTING;

    @Override
    public String label() {
        return "prize-collecting";
    }

    @Override
    public List<Term> terms() {
        return Constraints.TERMS;
    }
}
