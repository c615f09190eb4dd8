package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.schemas.avro.LayerColumns;
import dev.trunkline.schemas.avro.TreeColumns;

/** A solution as the content of a blob. */
public final class SolutionBytes {
    private static final Codec<TreeColumns> CODEC = new Codec<>(TreeColumns.class);

    private SolutionBytes() {}

    public static byte[] encode(Solution solution) {
        return CODEC.encode(toColumns(solution));
    }

    static TreeColumns toColumns(Solution solution) {
        Tree tree = solution.tree();
        return new TreeColumns(
                Columns.pack(tree.nodes()),
                Columns.pack(tree.edges()),
                Columns.pack(tree.links()),
                Columns.pack(tree.branchPoints()),
                solution.layers().stream()
                        .map(layer -> new LayerColumns(
                                layer.name(), Columns.pack(layer.nodes()), Columns.pack(layer.parents())))
                        .toList());
    }

    public static Solution decode(byte[] bytes) {
        return fromColumns(CODEC.decode(bytes));
    }

    static Solution fromColumns(TreeColumns columns) {
        Tree tree = new Tree(
                Columns.ints(columns.getNodes()),
                Columns.ints(columns.getEdges()),
                Columns.ints(columns.getLinks()),
                Columns.doubles(columns.getBranchPoints()));
        return new Solution(
                tree,
                columns.getLayers().stream()
                        .map(layer -> new Layer(
                                layer.getName(), Columns.ints(layer.getNodes()), Columns.ints(layer.getParents())))
                        .toList());
    }
}
