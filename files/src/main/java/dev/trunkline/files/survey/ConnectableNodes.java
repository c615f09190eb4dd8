package dev.trunkline.files.survey;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.PointSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the nodes that a design could be extended to. */
final class ConnectableNodes {
    private final BitSet reached;
    private final IntArrayList queue;

    private ConnectableNodes(BitSet served) {
        this.reached = (BitSet) served.clone();
        this.queue = new IntArrayList(served.stream().toArray());
    }

    static BitSet from(BitSet served, PlacedInstance placed) {
        ConnectableNodes search = new ConnectableNodes(served);
        PointSet points = placed.instance().points();
        if (points == null) {
            search.alongEdges(placed.instance());
        } else if (Double.isInfinite(points.cutoff())) {
            search.reached.set(0, placed.nodeCount());
        } else {
            search.byLinks(placed, points.cutoff());
        }
        return search.reached;
    }

    private void alongEdges(Instance instance) {
        Edges edges = instance.edges();
        int nodeCount = instance.nodes().count();
        Adjacency adjacency = instance.problem().isDirected()
                ? Adjacency.outgoing(nodeCount, edges.from(), edges.to(), edges.count())
                : Adjacency.undirected(nodeCount, edges.from(), edges.to(), edges.count());
        while (!queue.isEmpty()) {
            int node = queue.popInt();
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                if (!edges.isClosed(adjacency.edge()[slot])) {
                    visit(adjacency.neighbour()[slot]);
                }
            }
        }
    }

    private void byLinks(PlacedInstance placed, double cutoff) {
        STRtree others = new STRtree();
        for (int node = reached.nextClearBit(0); node < placed.nodeCount(); node = reached.nextClearBit(node + 1)) {
            others.insert(new Envelope(placed.position(node)), node);
        }
        while (!queue.isEmpty()) {
            int node = queue.popInt();
            Envelope box = new Envelope(placed.position(node));
            box.expandBy(cutoff);
            others.query(box, item -> {
                if (item instanceof Integer other && !reached.get(other) && placed.distance(node, other) <= cutoff) {
                    visit(other);
                }
            });
        }
    }

    private void visit(int node) {
        if (!reached.get(node)) {
            reached.set(node);
            queue.add(node);
        }
    }
}
