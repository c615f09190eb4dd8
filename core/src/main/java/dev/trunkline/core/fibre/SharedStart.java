package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.Incumbent;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the lanes of one process do once: read the instance, and make a first design with a first bound. */
final class SharedStart {
    private @Nullable FibreGraph graph;
    private boolean isWarm;

    /** The first lane to call it does the work, and the others wait for that. */
    synchronized FibreGraph prepare(Instance instance, Incumbent incumbent, Consumer<FibreGraph> firstDesign) {
        if (graph == null) {
            graph = new FibreGraph(instance);
            isWarm = incumbent.best() != null;
            firstDesign.accept(graph);
        }
        return graph;
    }

    /** Whether the search began with a design that stands, which it should alter only where that pays. */
    synchronized boolean isWarm() {
        return isWarm;
    }
}
