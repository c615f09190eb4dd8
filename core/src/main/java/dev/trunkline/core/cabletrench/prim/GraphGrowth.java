package dev.trunkline.core.cabletrench.prim;

import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.graph.Marks;
import java.util.function.IntConsumer;

/** MOD_PRIM on a graph, in O(m log n). */
final class GraphGrowth extends Growth {
    private final UsableLinks usableLinks;
    private final Marks visited;

    GraphGrowth(Site site, double trenchWeight, double benefitWeight) {
        super(site, trenchWeight, benefitWeight);
        this.usableLinks = site.usableLinks();
        this.visited = new Marks(site.nodeCount());
    }

    @Override
    int spread(int node) {
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            offer(
                    usableLinks.neighbour()[slot],
                    node,
                    usableLinks.edge()[slot],
                    usableLinks.trench()[slot],
                    usableLinks.cable()[slot]);
        }
        return usableLinks.degree(node);
    }

    @Override
    void forEachNeighbour(int node, IntConsumer visitor) {
        visited.clear();
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            int neighbour = usableLinks.neighbour()[slot];
            if (!visited.has(neighbour)) {
                visited.add(neighbour);
                visitor.accept(neighbour);
            }
        }
    }
}
