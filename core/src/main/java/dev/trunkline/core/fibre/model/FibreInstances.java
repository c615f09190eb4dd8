package dev.trunkline.core.fibre.model;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;

/** What an instance must have to pose the fibre problem at all. */
public final class FibreInstances {
    /** Keeps the tables of prices by load within memory. */
    private static final long MOST_HOMES = 10_000_000;

    private FibreInstances() {}

    /** Throws a {@link BadInputException} that names what is missing. */
    public static void check(Instance instance) {
        Nodes nodes = instance.nodes();
        if (instance.points() != null) {
            throw new BadInputException("a fibre instance needs edges, and this one has only points");
        }
        if (nodes.roots().length == 0) {
            throw new BadInputException(
                    "a fibre problem needs an office: mark a root in the instance, or give --root or --office");
        }
        double total = 0;
        for (int node = 0; node < nodes.count(); node++) {
            double homes = nodes.homes(node);
            if (homes != Math.rint(homes)) {
                throw fault(nodes, node, "has " + homes + " homes, but each home takes a whole fibre");
            }
            if (homes == 0 && !nodes.isRoot(node) && (nodes.isRequired(node) || nodes.prize()[node] > 0)) {
                throw fault(
                        nodes,
                        node,
                        (nodes.isRequired(node) ? "is required" : "has a prize") + ", but has no homes to serve");
            }
            total += homes;
        }
        if (total > MOST_HOMES) {
            throw new BadInputException(
                    "a fibre instance may have " + MOST_HOMES + " homes in all, not " + (long) total);
        }
    }

    private static BadInputException fault(Nodes nodes, int node, String what) {
        return new BadInputException("node \"" + nodes.ids().get(node) + "\" " + what);
    }
}
