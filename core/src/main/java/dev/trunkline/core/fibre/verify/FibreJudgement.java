package dev.trunkline.core.fibre.verify;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.CostLine.Heading;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows every cable of one design along its trenches, checking each rule and adding up each cost line. */
final class FibreJudgement {
    private static final int FEWEST_EDGES_AT_A_CLOSURE = 3;

    private final Forest forest;
    private final @Nullable FibreJudgement end;
    private final Faults faults;
    private final Nodes nodes;
    private final Catalogue catalogue;
    private final double reach;
    private final HungForest trenches;
    private final Map<Integer, List<Integer>> terminalsByCabinet;
    private final Map<Integer, List<Integer>> premisesByTerminal;
    private final CheapestMix terminalMix;
    private final CheapestMix cabinetMix;
    private final CheapestMix cableMix;

    // These keep compensated sums.
    private final DoubleSummaryStatistics drops = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics terminals = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics distribution = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics cabinets = new DoubleSummaryStatistics();

    private final Int2IntOpenHashMap feederFibresByEdge = new Int2IntOpenHashMap();
    private final Map<Integer, Int2IntMap> distributionByCabinet = new HashMap<>();
    private final Int2IntOpenHashMap homesByCabinet = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap homesByTerminal = new Int2IntOpenHashMap();
    private final BitSet branchPoints = new BitSet();
    private final BitSet served = new BitSet();
    private long splitters;

    /** @param end the last phase of a roll-out, already costed, whose loads decide the sizes; or null */
    FibreJudgement(Forest forest, @Nullable FibreJudgement end, Faults faults) {
        this.end = end;
        this.forest = forest;
        this.faults = faults;
        this.nodes = forest.nodes();
        this.catalogue = Catalogue.of(forest.instance().terms());
        this.reach = Catalogue.reachOf(forest.instance().terms());
        this.trenches = new HungForest(forest);
        this.terminalsByCabinet = byParent(forest.layers().get(FibreKind.TERMINALS));
        this.premisesByTerminal = byParent(forest.layers().get(FibreKind.PREMISES));
        this.terminalMix = new CheapestMix(catalogue.terminals(), catalogue.sparePercent());
        this.cabinetMix = new CheapestMix(catalogue.cabinets(), catalogue.sparePercent());
        this.cableMix = new CheapestMix(catalogue.cables(), catalogue.sparePercent());
    }

    private static Map<Integer, List<Integer>> byParent(Layer layer) {
        Map<Integer, List<Integer>> children = new HashMap<>();
        for (int thing = 0; thing < layer.size(); thing++) {
            children.computeIfAbsent(layer.parents()[thing], parent -> new ArrayList<>())
                    .add(layer.nodes()[thing]);
        }
        return children;
    }

    Costing costing() {
        IntStream.of(forest.layers().get(FibreKind.CABINETS).nodes()).forEach(this::followCabinet);
        double feeder = layCable(feederFibresByEdge, sizing().feederFibresByEdge);
        checkClosuresStay();
        DoubleSummaryStatistics won = new DoubleSummaryStatistics();
        DoubleSummaryStatistics missed = new DoubleSummaryStatistics();
        for (int node = 0; node < nodes.count(); node++) {
            if (nodes.homes(node) > 0 && (nodes.isRequired(node) || nodes.prize()[node] > 0)) {
                (served.get(node) ? won : missed).accept(nodes.prize()[node]);
                if (nodes.isRequired(node) && !served.get(node) && forest.holds(node)) {
                    faults.addOwed("the required premises " + forest.name(node) + " are under no terminal");
                }
            }
        }
        List<CostLine> lines = List.of(
                new CostLine("trench", Heading.BUILT, forest.costToBuild()),
                new CostLine("drops", Heading.CABLE, drops.getSum()),
                new CostLine("terminals", Heading.BUILT, terminals.getSum()),
                new CostLine("distribution", Heading.CABLE, distribution.getSum()),
                new CostLine("cabinets", Heading.BUILT, cabinets.getSum()),
                new CostLine(
                        "splitters",
                        Heading.BUILT,
                        splitters * (catalogue.splitter().cost() + catalogue.officePortCost())),
                new CostLine("feeder", Heading.CABLE, feeder),
                new CostLine("closures", Heading.BUILT, closures().count() * catalogue.closureCost()),
                CostLine.prizesMissed(missed.getSum()));
        return new Costing(lines, won.getSum(), (int) won.getCount(), (int) (won.getCount() + missed.getCount()));
    }

    private FibreJudgement sizing() {
        return end == null ? this : end;
    }

    private void followCabinet(int cabinet) {
        int office = trenches.officeOf(cabinet);
        if (office == HungForest.NONE) {
            return; // The forest's shape has that fault already.
        }
        List<Integer> own = terminalsByCabinet.getOrDefault(cabinet, List.of());
        checkSite(
                "cabinet",
                cabinet,
                own.stream().flatMap(terminal -> premisesOf(terminal).stream()).toList());
        double feederMetres = trenches.walk(cabinet, office, edge -> {});
        Int2IntOpenHashMap fibresByEdge = new Int2IntOpenHashMap();
        int homes = 0;
        for (int terminal : own) {
            if (isJoined(terminal, cabinet)) {
                homes += followTerminal(terminal, cabinet, feederMetres, fibresByEdge);
            }
        }
        int ownSplitters = -Math.floorDiv(-homes, catalogue.splitter().ratio());
        distributionByCabinet.put(cabinet, fibresByEdge);
        homesByCabinet.put(cabinet, homes);
        distribution.accept(
                layCable(fibresByEdge, sizing().distributionByCabinet.getOrDefault(cabinet, fibresByEdge)));
        cabinets.accept(cabinetMix.cost(Math.max(homes, sizing().homesByCabinet.get(cabinet))));
        splitters += ownSplitters;
        trenches.walk(cabinet, office, edge -> feederFibresByEdge.addTo(edge, ownSplitters));
    }

    /** Returns its homes. */
    private int followTerminal(int terminal, int cabinet, double feederMetres, Int2IntOpenHashMap fibresByEdge) {
        List<Integer> own = premisesOf(terminal);
        checkSite("terminal", terminal, own);
        int homes =
                own.stream().mapToInt(premises -> (int) nodes.homes(premises)).sum();
        double beforeDrop = feederMetres + trenches.walk(terminal, cabinet, edge -> fibresByEdge.addTo(edge, homes));
        for (int premises : own) {
            if (isJoined(premises, terminal)) {
                followDrop(premises, trenches.walk(premises, terminal, edge -> {}), beforeDrop);
            }
        }
        homesByTerminal.put(terminal, homes);
        terminals.accept(
                terminalMix.cost(Math.max(homes, sizing().homesByTerminal.get(terminal))));
        return homes;
    }

    private void followDrop(int premises, double metres, double beforeDrop) {
        if (nodes.homes(premises) == 0) {
            faults.add("node " + forest.name(premises) + " is under a terminal, but has no homes");
        }
        if (metres > catalogue.drop().maxMetres() + Catalogue.SLACK_METRES) {
            faults.add(tooLong(
                    "drop",
                    premises,
                    metres,
                    "longest allowed",
                    catalogue.drop().maxMetres()));
        }
        if (beforeDrop + metres > reach + Catalogue.SLACK_METRES) {
            faults.add(tooLong("light path", premises, beforeDrop + metres, "reach", reach));
        }
        drops.accept(nodes.homes(premises) * metres * catalogue.drop().costPerMetre());
        served.set(premises);
    }

    private String tooLong(String what, int premises, double metres, String limitName, double limit) {
        return String.format(
                Locale.ROOT,
                "the %s to %s is %.1f m long, and the %s is %.1f m",
                what,
                forest.name(premises),
                metres,
                limitName,
                limit);
    }

    private List<Integer> premisesOf(int terminal) {
        return premisesByTerminal.getOrDefault(terminal, List.of());
    }

    private boolean isJoined(int node, int source) {
        boolean joined = trenches.officeOf(node) == trenches.officeOf(source);
        if (!joined) {
            faults.add("no trench joins " + forest.name(node) + " and " + forest.name(source));
        }
        return joined;
    }

    private void checkSite(String equipment, int site, List<Integer> premises) {
        String subject = "the " + equipment + " at ";
        if (premises.isEmpty()) {
            faults.add(subject + forest.name(site) + " serves nobody");
        } else if (!nodes.isSite(site)) {
            faults.add(subject + forest.name(site) + " stands where no equipment may");
        } else if (nodes.homes(site) > 0 && !premises.equals(List.of(site))) {
            faults.add(subject + forest.name(site) + " stands at premises, and may serve no others");
        }
    }

    /** Returns what one cable with these loads costs, and notes where it branches. */
    private double layCable(Int2IntMap fibresByEdge, Int2IntMap atTheEnd) {
        DoubleSummaryStatistics cost = new DoubleSummaryStatistics();
        Int2IntOpenHashMap edgesAt = new Int2IntOpenHashMap();
        for (int edge : fibresByEdge.keySet().toIntArray()) {
            cost.accept(trenches.metres(edge) * cableMix.cost(Math.max(fibresByEdge.get(edge), atTheEnd.get(edge))));
            for (int node : new int[] {edge, trenches.upperEnd(edge)}) {
                if (edgesAt.addTo(node, 1) + 1 >= FEWEST_EDGES_AT_A_CLOSURE) {
                    branchPoints.set(node);
                }
            }
        }
        return cost.getSum();
    }

    private IntStream closures() {
        return branchPoints.stream().filter(node -> !houses(node));
    }

    private boolean houses(int node) {
        return nodes.isRoot(node) || terminalsByCabinet.containsKey(node) || premisesByTerminal.containsKey(node);
    }

    private void checkClosuresStay() {
        closures()
                .filter(sizing()::houses)
                .forEach(node -> faults.add(
                        "the closure at " + forest.name(node) + " would give way to the equipment of a later phase"));
    }
}
