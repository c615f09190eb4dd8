package dev.trunkline.core.verify;

import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.ProblemKind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks what every problem asks of the things that it places: each stands on the tree, once, under a known parent. */
final class Layers {
    private Layers() {}

    /** Turns ids into indices. What the instance does not have is a fault, and is left out. */
    static List<Layer> resolve(Instance instance, List<Listing.Placement> placements, Faults faults) {
        Ids ids = instance.nodes().ids();
        List<Layer> layers = new ArrayList<>();
        for (String name : instance.problem().layers()) {
            IntArrayList nodes = new IntArrayList();
            IntArrayList parents = new IntArrayList();
            for (Listing.Placement placed : placements) {
                if (!placed.layer().equals(name)) {
                    continue;
                }
                if (ids.indexOf(placed.node()) < 0) {
                    faults.add("the instance has no node \"" + placed.node() + "\"");
                } else {
                    nodes.add(ids.indexOf(placed.node()));
                    parents.add(placed.parent() == null ? Layer.NONE : ids.indexOf(placed.parent()));
                }
            }
            layers.add(new Layer(name, nodes.toIntArray(), parents.toIntArray()));
        }
        return layers;
    }

    /** The problem's layers, without the things that are a fault. */
    static List<Layer> sound(Forest forest, List<Layer> claimed, Faults faults) {
        ProblemKind problem = forest.instance().problem();
        if (!claimed.stream().map(Layer::name).toList().equals(problem.layers())
                || claimed.stream().anyMatch(layer -> layer.parents().length != layer.size())) {
            faults.add("a " + problem.label() + " design places "
                    + (problem.layers().isEmpty() ? "nothing" : String.join(", ", problem.layers())) + " on its tree");
            return problem.layers().stream()
                    .map(name -> new Layer(name, new int[0], new int[0]))
                    .toList();
        }
        List<Layer> layers = new ArrayList<>();
        for (Layer layer : claimed) {
            layers.add(sound(forest, layer, layers.isEmpty() ? null : layers.get(layers.size() - 1), faults));
        }
        return layers;
    }

    private static Layer sound(Forest forest, Layer layer, @Nullable Layer above, Faults faults) {
        IntSet allowedParents = above == null ? IntSet.of(Layer.NONE) : new IntOpenHashSet(above.nodes());
        BitSet seen = new BitSet();
        IntArrayList nodes = new IntArrayList();
        IntArrayList parents = new IntArrayList();
        for (int thing = 0; thing < layer.size(); thing++) {
            int node = layer.nodes()[thing];
            if (node < 0 || node >= forest.nodes().count()) {
                faults.add("the instance has no node at index " + node);
            } else if (seen.get(node)) {
                faults.add("node " + forest.name(node) + " is listed twice among the " + layer.name());
            } else if (!forest.holds(node)) {
                faults.add("node " + forest.name(node) + " is among the " + layer.name() + ", but no edge reaches it");
            } else if (!allowedParents.contains(layer.parents()[thing])) {
                faults.add("node " + forest.name(node) + " is among the " + layer.name()
                        + ", under something that is not there");
            } else {
                seen.set(node);
                nodes.add(node);
                parents.add(layer.parents()[thing]);
            }
        }
        return new Layer(layer.name(), nodes.toIntArray(), parents.toIntArray());
    }
}
