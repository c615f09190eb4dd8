package dev.trunkline.core.prize.search;

import dev.trunkline.core.model.Tree;

/** Where a search on one graph learns what it has to beat, and leaves its trees. */
interface TreeToBeat {
    Tree tree();

    double objective();

    void offer(Tree tree, double objective);

    /** Keeps the best tree in a field. */
    final class Local implements TreeToBeat {
        private Tree tree;
        private double objective;

        Local(Tree tree, double objective) {
            this.tree = tree;
            this.objective = objective;
        }

        @Override
        public Tree tree() {
            return tree;
        }

        @Override
        public double objective() {
            return objective;
        }

        @Override
        public void offer(Tree found, double foundObjective) {
            if (foundObjective < objective) {
                tree = found;
                objective = foundObjective;
            }
        }
    }
}
