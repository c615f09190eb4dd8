package dev.trunkline.core.fibre.equip;

import dev.trunkline.core.fibre.graph.FibreGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One way to equip a subtree, as the edge above it sees it. It belongs to one list, whose owner may alter it. */
final class Label {
    /** Above zero, the homes that still need a site. Below zero, the ports that a site within offers to the rest. */
    int load;

    /** How many branches at the top lead to a site, up to two. */
    int supplied;

    double cost;

    /** For homes that need a site, the distance of the farthest. For an offer, how much farther it reaches. */
    double metres;

    /** The site that offers ports. */
    int site = FibreGraph.NONE;

    @Nullable
    Rope waiting;

    @Nullable
    Rope settled;

    /** A set of demands that is joined in constant time. A knot with a node is a demand, or the site of those below it. */
    record Rope(int node, @Nullable Rope left, @Nullable Rope right) {
        static @Nullable Rope join(@Nullable Rope left, @Nullable Rope right) {
            if (left == null || right == null) {
                return left == null ? right : left;
            }
            return new Rope(FibreGraph.NONE, left, right);
        }

        static @Nullable Rope servedFrom(int site, @Nullable Rope demands) {
            return demands == null ? null : new Rope(site, demands, null);
        }
    }

    Label(int load, int supplied, double cost, double metres) {
        this.load = load;
        this.supplied = supplied;
        this.cost = cost;
        this.metres = metres;
    }

    /** The same equipment, offering fewer ports. */
    Label offering(int ports) {
        Label fewer = new Label(-ports, supplied, cost, metres);
        fewer.site = site;
        fewer.settled = settled;
        return fewer;
    }

    /** Writes the site of each demand that is settled. */
    void assign(int[] siteOf) {
        Deque<Rope> knots = new ArrayDeque<>();
        IntArrayList sites = new IntArrayList();
        if (settled != null) {
            knots.push(settled);
            sites.push(FibreGraph.NONE);
        }
        while (!knots.isEmpty()) {
            Rope knot = knots.pop();
            int above = sites.popInt();
            if (knot.left == null) {
                siteOf[knot.node] = above;
                continue;
            }
            int own = knot.node == FibreGraph.NONE ? above : knot.node;
            knots.push(knot.left);
            sites.push(own);
            if (knot.right != null) {
                knots.push(knot.right);
                sites.push(own);
            }
        }
    }
}
