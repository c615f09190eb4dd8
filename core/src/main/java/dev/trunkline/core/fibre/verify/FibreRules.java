package dev.trunkline.core.fibre.verify;

import dev.trunkline.core.fibre.model.FibreInstances;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import dev.trunkline.core.verify.Rules;

/** A forest that carries cabinets and terminals costs its bill of materials, plus the prizes that it leaves out. */
public final class FibreRules implements Rules {
    @Override
    public Costing judge(Forest forest, Faults faults) {
        FibreInstances.check(forest.instance());
        return new FibreJudgement(forest, null, faults).costing();
    }

    @Override
    public Costing judgeSizedFor(Forest last, Forest forest, Faults faults) {
        FibreJudgement end = new FibreJudgement(last, null, faults);
        end.costing();
        return new FibreJudgement(forest, end, faults).costing();
    }

    @Override
    public double allowanceInFiles(double objective) {
        return Math.max(1e-6, 1e-9 * objective);
    }
}
