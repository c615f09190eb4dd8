package dev.trunkline.core.prize.verify;

import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import dev.trunkline.core.verify.Rules;
import java.util.DoubleSummaryStatistics;

/** Any well-shaped forest will do. It costs its edges, plus the prizes of the nodes that it leaves out. */
public final class PrizeCollectingRules implements Rules {
    @Override
    public Costing judge(Forest forest, Faults faults) {
        Nodes nodes = forest.nodes();
        // These keep compensated sums.
        DoubleSummaryStatistics won = new DoubleSummaryStatistics();
        DoubleSummaryStatistics missed = new DoubleSummaryStatistics();
        for (int node = 0; node < nodes.count(); node++) {
            if (nodes.prize()[node] > 0 || nodes.isRequired(node)) {
                (forest.holds(node) ? won : missed).accept(nodes.prize()[node]);
            }
        }
        double built = forest.costToBuild();
        int served = (int) won.getCount();
        int wanted = served + (int) missed.getCount();
        return new Costing(Costing.linesOfTree(built, 0, missed.getSum()), won.getSum(), served, wanted);
    }
}
