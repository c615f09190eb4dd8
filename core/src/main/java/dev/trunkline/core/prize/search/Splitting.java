package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.Constructions;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves all blocks of a part but the largest, each on its own and from the leaves inwards. To the block above it, a solved one is
 * just a prize at their common node: what it gains, or an infinite one if it holds a required node. The edges that a block's best
 * tree does not use are then dropped, and the reductions fold up the rest. It can be paused.
 */
final class Splitting {
    /** A block as a graph of its own, whose first node is the top, and the search in it. */
    private record Piece(int[] nodes, PrizeGraph graph, TreeToBeat.Local best, BranchAndBound search) {}

    private final Part part;
    private final SplittableRandom random;
    private final List<Blocks.Block> blocks;
    private final int largest;

    /** With the gains of the blocks below; not a number where one of those is unknown. */
    private final double[] prize;

    private final int[] local;
    private final BitSet guideNodes = new BitSet();
    private final BitSet guideEdges = new BitSet();
    private int next;
    private @Nullable Piece piece;
    private int solvedEdges;

    /** The part must have a required node. */
    Splitting(Part part, SplittableRandom random, Budget budget) {
        this.part = part;
        this.random = random;
        blocks = Blocks.below(part.sorted(), part.graph().firstRequired());
        largest = IntStream.range(0, blocks.size())
                .boxed()
                .max(Comparator.comparingInt(i -> blocks.get(i).edges().length))
                .orElse(0);
        prize = part.graph().prize().clone();
        local = new int[prize.length];
        Tree guide = part.guide();
        if (guide != null) {
            Arrays.stream(guide.nodes()).forEach(guideNodes::set);
            Arrays.stream(guide.edges()).forEach(guideEdges::set);
        }
        budget.spend(2 * part.sorted().size());
    }

    /** Returns whether all blocks are dealt with. */
    boolean advance(Budget budget) {
        for (; next < blocks.size() && blocks.size() > 1; next++) {
            Blocks.Block block = blocks.get(next);
            piece = piece == null ? cutOut(block, budget) : piece;
            if (piece != null) {
                piece.search().run(budget);
                if (!piece.search().isFinished()) {
                    return false;
                }
                keepBestTree(block, piece);
                piece = null;
            }
        }
        return true;
    }

    /** The share of the edges that lie in solved blocks with a cycle. */
    double solvedShare() {
        return (double) solvedEdges / part.graph().edgeCount();
    }

    /** Returns null for a block that has to stay. */
    private @Nullable Piece cutOut(Blocks.Block block, Budget budget) {
        PrizeGraph whole = part.graph();
        int[] edges = block.edges();
        Arrays.sort(edges);
        int[] nodes = IntStream.concat(
                        IntStream.of(block.top()),
                        Arrays.stream(edges).flatMap(edge -> IntStream.of(whole.from()[edge], whole.to()[edge])))
                .distinct()
                .toArray();
        double[] prizes = Arrays.stream(nodes).mapToDouble(node -> prize[node]).toArray();
        boolean holdsRequired = Arrays.stream(prizes).skip(1).anyMatch(value -> value == PrizeGraph.REQUIRED);
        prizes[0] = PrizeGraph.REQUIRED;
        if (next == largest || Arrays.stream(prizes).anyMatch(Double::isNaN)) {
            gain(block.top(), holdsRequired ? PrizeGraph.REQUIRED : Double.NaN);
            return null;
        }
        for (int i = 0; i < nodes.length; i++) {
            local[nodes[i]] = i;
        }
        PrizeGraph graph = new PrizeGraph(
                Arrays.stream(edges).map(edge -> local[whole.from()[edge]]).toArray(),
                Arrays.stream(edges).map(edge -> local[whole.to()[edge]]).toArray(),
                Arrays.stream(edges).mapToDouble(edge -> whole.cost()[edge]).toArray(),
                prizes);
        Tree first = Constructions.along(SortedGraph.ofSorted(graph), guideIn(nodes, edges), budget);
        TreeToBeat.Local best = new TreeToBeat.Local(first, graph.objective(first));
        return new Piece(nodes, graph, best, PrizeSubproblem.toProve(graph, best, random.split()));
    }

    private Tree guideIn(int[] nodes, int[] edges) {
        return new Tree(
                IntStream.range(0, nodes.length)
                        .filter(i -> guideNodes.get(nodes[i]))
                        .toArray(),
                IntStream.range(0, edges.length)
                        .filter(i -> guideEdges.get(edges[i]))
                        .toArray());
    }

    private void keepBestTree(Blocks.Block block, Piece solved) {
        BitSet unused = new BitSet();
        unused.set(0, block.edges().length);
        Arrays.stream(solved.best().tree().edges()).forEach(unused::clear);
        unused.stream().forEach(edge -> part.learnt().droppedEdges().set(block.edges()[edge]));
        solvedEdges += unused.isEmpty() ? 0 : block.edges().length;
        boolean[] served = solved.graph().membership(solved.best().tree());
        double won = IntStream.range(1, served.length)
                .filter(node -> served[node])
                .mapToDouble(node -> solved.graph().prize()[node])
                .sum();
        double paid = Arrays.stream(solved.best().tree().edges())
                .mapToDouble(edge -> solved.graph().cost()[edge])
                .sum();
        gain(block.top(), won - paid);
    }

    private void gain(int node, double amount) {
        boolean required = amount == PrizeGraph.REQUIRED || prize[node] == PrizeGraph.REQUIRED;
        prize[node] = required ? PrizeGraph.REQUIRED : prize[node] + amount;
    }
}
