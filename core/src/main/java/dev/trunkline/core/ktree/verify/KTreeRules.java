package dev.trunkline.core.ktree.verify;

import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import dev.trunkline.core.verify.Rules;
import java.util.stream.IntStream;

/** A well-shaped forest with exactly k edges in all. It costs its edges; prizes play no part. */
public final class KTreeRules implements Rules {
    @Override
    public Costing judge(Forest forest, Faults faults) {
        Terms terms = forest.instance().terms();
        if (!terms.has(KTreeKind.K)) {
            throw new BadInputException("a k-tree design is checked against k: give --k, or \"k\" in the instance");
        }
        int k = (int) terms.number(KTreeKind.K);
        if (forest.connectionCount() != k) {
            faults.add("k is " + k + ", but the number of the design's edges is " + forest.connectionCount());
        }
        int[] required = IntStream.range(0, forest.nodes().count())
                .filter(forest.nodes()::isRequired)
                .toArray();
        int served = (int) IntStream.of(required).filter(forest::holds).count();
        double built = forest.costToBuild();
        return new Costing(Costing.linesOfTree(built, 0, 0), 0, served, required.length);
    }
}
