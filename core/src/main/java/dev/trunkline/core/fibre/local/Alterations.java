package dev.trunkline.core.fibre.local;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.solve.StandingDesign;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What each item of a design adds to the change penalty. A new one costs the penalty, and one of the standing design saves
 * it, since dropping it is charged. Their sum differs from the whole penalty by a constant.
 */
final class Alterations {
    static final Alterations FREE = new Alterations(0);

    private final double penalty;
    private final BitSet trenches = new BitSet();
    private final BitSet cabinets = new BitSet();
    private final Int2IntOpenHashMap cabinetByTerminal = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap terminalByPremises = new Int2IntOpenHashMap();
    private final Map<Integer, IntList> terminalsByCabinet = new HashMap<>();

    private Alterations(double penalty) {
        this.penalty = penalty;
    }

    Alterations(StandingDesign standing) {
        this(standing.penalty());
        List<Layer> layers = standing.design().layers();
        trenches.or(standing.edges());
        IntStream.of(layers.get(FibreKind.CABINETS).nodes()).forEach(cabinets::set);
        Layer terminals = layers.get(FibreKind.TERMINALS);
        for (int i = 0; i < terminals.size(); i++) {
            cabinetByTerminal.put(terminals.nodes()[i], terminals.parents()[i]);
            terminalsByCabinet
                    .computeIfAbsent(terminals.parents()[i], site -> new IntArrayList())
                    .add(terminals.nodes()[i]);
        }
        Layer premises = layers.get(FibreKind.PREMISES);
        for (int i = 0; i < premises.size(); i++) {
            terminalByPremises.put(premises.nodes()[i], premises.parents()[i]);
        }
    }

    double ofTrench(int edge) {
        return of(trenches.get(edge));
    }

    double ofCabinet(int site) {
        return of(cabinets.get(site));
    }

    double ofTerminal(int site, int cabinetSite) {
        return penalty == 0 ? 0 : of(cabinetByTerminal.getOrDefault(site, FibreGraph.NONE) == cabinetSite);
    }

    double ofConnection(int premises, int terminal) {
        return penalty == 0 ? 0 : of(terminalByPremises.getOrDefault(premises, FibreGraph.NONE) == terminal);
    }

    /** How much less some terminals are charged with their cabinet at this site than at a new one. */
    double savedAt(int cabinetSite, IntPredicate isAmongThem) {
        IntList standing = terminalsByCabinet.get(cabinetSite);
        return standing == null
                ? 0
                : 2 * penalty * standing.intStream().filter(isAmongThem).count();
    }

    private double of(boolean stands) {
        return stands ? -penalty : penalty;
    }
}
