package dev.trunkline.files.load;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.files.read.Quote;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Readies what was read for the fibre problem, and tells the user what that assumed. */
final class FibreInput {
    private FibreInput() {}

    /** Leaves an instance of any other problem as it is. */
    static Instance ready(Instance instance, Consumer<String> notes) {
        if (instance.problem() != FibreKind.FIBRE) {
            return instance;
        }
        if (Catalogue.of(instance.terms()).isIllustrative()) {
            notes.accept(
                    instance.terms().has(FibreKind.EQUIPMENT)
                            ? "Some prices of the equipment are the defaults, which are illustrative"
                            : "The prices of the equipment are illustrative; give your own catalogue with --equipment");
        }
        return instance.geography() == null ? instance : withWholeHomes(instance, notes);
    }

    /** A map's homes may be estimates, and a shop or a school has none, yet each connection takes a whole fibre. */
    private static Instance withWholeHomes(Instance instance, Consumer<String> notes) {
        Nodes nodes = instance.nodes();
        int[] rounded = IntStream.range(0, nodes.count())
                .filter(node -> wholeHomes(nodes, node) != nodes.homes(node))
                .toArray();
        if (rounded.length == 0) {
            return instance;
        }
        double[] homes = Objects.requireNonNull(nodes.givenHomes()).clone();
        IntStream.of(rounded).forEach(node -> homes[node] = wholeHomes(nodes, node));
        notes.accept("Fibres are whole, so the homes of some premises were rounded up: " + rounded.length + ", as "
                + Quote.of(nodes.ids().get(rounded[0])) + " to " + (long) homes[rounded[0]]);
        return instance.withNodes(
                new Nodes(nodes.ids(), nodes.prize(), nodes.flags(), nodes.coordinates(), homes, nodes.barredSites()));
    }

    private static double wholeHomes(Nodes nodes, int node) {
        boolean isWanted = !nodes.isRoot(node) && (nodes.isRequired(node) || nodes.prize()[node] > 0);
        return Math.max(isWanted ? 1 : 0, Math.ceil(nodes.homes(node)));
    }
}
