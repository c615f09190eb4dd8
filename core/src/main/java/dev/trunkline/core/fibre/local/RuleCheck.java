package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;

/**
 * The rules that take long paths to check: the reach, that a cabinet's terminals are in its own tree, and that one at
 * premises serves no others. A move notes what it may have broken, and only one that is worth keeping is checked.
 */
final class RuleCheck {
    private final Plant plant;
    private final FibreGraph graph;
    private final TreeWalk walk;
    private final IntArrayList premises = new IntArrayList();
    private final IntArrayList doubtfulCabinets = new IntArrayList();
    private final IntArrayList changedCabinets = new IntArrayList();

    /** The nodes below which the feeder has a new route. */
    private final IntArrayList refedTops = new IntArrayList();

    RuleCheck(Plant plant) {
        this.plant = plant;
        this.graph = plant.graph;
        this.walk = new TreeWalk(graph);
    }

    /** Whether these sites may serve the premises, on the forest as it is. */
    boolean allows(int served, int terminal, int cabinetSite) {
        double drop = plant.trenches.distance(served, terminal);
        return graph.mayServe(terminal, served)
                && graph.mayServe(cabinetSite, served)
                && drop <= graph.longestDrop
                && Double.isFinite(graph.shortest.distance()[terminal])
                && lightPathTo(terminal, cabinetSite) + drop <= graph.reach;
    }

    private double lightPathTo(int terminal, int cabinetSite) {
        return plant.trenches.depth(cabinetSite) + plant.trenches.distance(cabinetSite, terminal);
    }

    void doubtPremises(int served) {
        premises.add(served);
    }

    void doubtCabinet(int cabinet) {
        if (!doubtfulCabinets.contains(cabinet)) {
            doubtfulCabinets.add(cabinet);
        }
    }

    /** The cables along an edge are about to be led through the edge above another node. */
    void doubtCablesAlong(int edge, int newTop) {
        Cables cables = plant.cables;
        for (int run = cables.firstRun(edge); run != Cables.NO_RUN; run = cables.nextRun(run)) {
            if (cables.ownerOf(run) == Cables.FEEDER) {
                refedTops.add(newTop);
            } else {
                doubtCabinet(cables.ownerOf(run));
            }
        }
    }

    /** Takes the cabinets whose load or site has changed. */
    IntArrayList changedCabinets() {
        return changedCabinets;
    }

    boolean hold() {
        for (int i = 0; i < refedTops.size(); i++) {
            doubtCabinetsBelow(refedTops.getInt(i));
        }
        for (int i = 0; i < changedCabinets.size(); i++) {
            if (!standsRightly(changedCabinets.getInt(i))) {
                return false;
            }
        }
        for (int i = 0; i < doubtfulCabinets.size(); i++) {
            if (!reachesAll(doubtfulCabinets.getInt(i))) {
                return false;
            }
        }
        return premisesAreInReach();
    }

    private void doubtCabinetsBelow(int top) {
        walk.start(top, plant.trenches.parentEdge(top));
        for (int node = walk.next(); node != NONE; node = walk.next()) {
            if (plant.cabinets.at(node) != NONE) {
                doubtCabinet(plant.cabinets.at(node));
            }
            walk.follow(edge -> plant.cables.runsAlong(Cables.FEEDER, edge), Double.POSITIVE_INFINITY);
        }
    }

    private boolean standsRightly(int cabinet) {
        int site = plant.cabinets.siteOf(cabinet);
        if (plant.cabinets.loadOf(cabinet) == 0 || graph.isSharedSite(site)) {
            return true;
        }
        int terminal = plant.terminalOf(site);
        return graph.mayServe(site, site)
                && terminal != NONE
                && plant.cabinetOf(terminal) == cabinet
                && plant.cabinets.loadOf(cabinet) == graph.homes[site];
    }

    private boolean reachesAll(int cabinet) {
        int unseen = plant.cabinets.loadOf(cabinet);
        if (unseen == 0) {
            return true;
        }
        double left = graph.reach - plant.trenches.depth(plant.cabinets.siteOf(cabinet));
        IntPredicate isOwn = edge -> plant.cables.runsAlong(cabinet, edge);
        walk.start(plant.cabinets.siteOf(cabinet), NONE);
        for (int node = walk.next(); node != NONE; node = walk.next()) {
            if (plant.loadAt(node) > 0 && plant.cabinetOf(node) == cabinet && dropsFit(node, left - walk.metres())) {
                unseen -= plant.loadAt(node);
            }
            walk.follow(isOwn, left);
        }
        return unseen == 0;
    }

    private boolean dropsFit(int terminal, double metres) {
        for (int served = plant.firstServed(terminal);
                metres < graph.longestDrop && served != NONE;
                served = plant.nextServed(served)) {
            if (plant.trenches.distance(served, terminal) > metres) {
                return false;
            }
        }
        return true;
    }

    private boolean premisesAreInReach() {
        int checked = NONE;
        for (int i = 0; i < premises.size(); i++) {
            int terminal = plant.terminalOf(premises.getInt(i));
            if (terminal != NONE && terminal != checked) {
                checked = terminal;
                if (!dropsFit(
                        terminal,
                        graph.reach - lightPathTo(terminal, plant.cabinets.siteOf(plant.cabinetOf(terminal))))) {
                    return false;
                }
            }
        }
        return true;
    }

    void forgetChanges() {
        premises.clear();
        doubtfulCabinets.clear();
        changedCabinets.clear();
        refedTops.clear();
    }
}
