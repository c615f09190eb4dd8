package dev.trunkline.postprocess;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Tree;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.avro.NetworkEdge;

/** Lists a tree, or part of one, by the user's ids. */
final class Networks {
    private Networks() {}

    static Network of(Instance instance, Tree tree) {
        NamedTree named = new NamedTree(instance, tree);
        return new Network(
                named.nodes().toList(),
                named.edges()
                        .map(edge -> new NetworkEdge(edge.id(), edge.from(), edge.to()))
                        .toList());
    }
}
