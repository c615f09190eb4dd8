package dev.trunkline.core.exact;

/**
 * A feasible solution to the dual of the directed cut relaxation. A tree rooted at a node costs at least {@link
 * #boundRootedAt} that node, plus the reduced costs of its arcs, plus the reduced prizes of the nodes it leaves out.
 *
 * @param total the sum of the values of all cuts; infinite if a required node cannot be reached
 * @param enclosing for each node, the sum over the cuts that hold it, which a tree rooted there need not cross
 */
public record Dual(double total, double[] enclosing, double[] reducedCost, double[] reducedPrize) {
    public double boundRootedAt(int node) {
        return total - enclosing[node];
    }

    /** The bound on every tree. Unless {@code root} is required, by an infinite prize, any prize may be a tree's root. */
    public double bound(double[] prize, int root) {
        double bound = boundRootedAt(root);
        for (int node = 0; node < prize.length && prize[root] != Double.POSITIVE_INFINITY; node++) {
            if (prize[node] > 0) {
                bound = Math.min(bound, boundRootedAt(node));
            }
        }
        return bound;
    }
}
