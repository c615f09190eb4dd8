package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.graph.CompensatedSum;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A design that moves alter. A move makes some changes, {@link #settle}s them to learn the new cost, and then is kept or
 * undone. A terminal is known by its site. One thread uses it.
 */
public final class Plant {
    final FibreGraph graph;
    final Trenches trenches;
    final Cables cables;
    final Cabinets cabinets;
    final Scale scale;
    /** The totals before the move that is being made. */
    final Tally kept = new Tally();

    private final Alterations alterations;
    private final Trail trail = new Trail();
    private final Tally tally = new Tally();
    private final Trail.Ints terminalOf;
    private final Trail.Ints cabinetOf;
    private final Trail.Ints loadAt;
    private final Trail.Ints firstServed;
    private final Trail.Ints nextServed;
    final RuleCheck rules;
    private final IntPredicate holdsEquipment = this::holdsEquipment;

    private boolean isBroken;
    private long work;

    /** Serves as much of a draft as the rules allow. */
    public Plant(FibreGraph graph, Draft draft, Scale scale) {
        this.scale = scale;
        this.graph = graph;
        alterations = scale.standing.alterations;
        trenches = new Trenches(graph, draft.parentEdge(), alterations, trail, tally);
        cables = new Cables(graph, trenches, trail, tally);
        cabinets = new Cabinets(graph, cables, scale.standing, trail, tally);
        terminalOf = trail.column(graph.nodeCount(), NONE);
        cabinetOf = trail.column(graph.nodeCount(), NONE);
        loadAt = trail.column(graph.nodeCount(), 0);
        firstServed = trail.column(graph.nodeCount(), NONE);
        nextServed = trail.column(graph.nodeCount(), NONE);
        rules = new RuleCheck(this);
        tally.requiredUnserved =
                (int) IntStream.of(graph.premises).filter(graph::isRequired).count();
        adopt(draft);
        recount();
    }

    /** One cabinet at a time, so that each of their cables is routed in one pass. */
    private void adopt(Draft draft) {
        long[] byCabinet = IntStream.of(graph.premises)
                .filter(premises -> draft.terminalOf()[premises] != NONE)
                .mapToLong(
                        premises -> (long) draft.cabinetOf()[draft.terminalOf()[premises]] << Integer.SIZE | premises)
                .sorted()
                .toArray();
        for (int i = 0; i < byCabinet.length; i++) {
            int premises = (int) byCabinet[i];
            int terminal = draft.terminalOf()[premises];
            int site = draft.cabinetOf()[terminal];
            if (rules.allows(premises, terminal, site)) {
                serve(premises, terminal, cabinets.openAt(site));
            }
            if (i + 1 == byCabinet.length || byCabinet[i + 1] >> Integer.SIZE != site) {
                settle();
                keep();
            }
        }
    }

    int terminalOf(int premises) {
        return terminalOf.get(premises);
    }

    int cabinetOf(int terminal) {
        return cabinetOf.get(terminal);
    }

    /** The homes of the terminal at a node; none if there is no terminal. */
    int loadAt(int node) {
        return loadAt.get(node);
    }

    int firstServed(int terminal) {
        return firstServed.get(terminal);
    }

    int nextServed(int premises) {
        return nextServed.get(premises);
    }

    private boolean holdsEquipment(int node) {
        return loadAt.get(node) > 0 || cabinets.at(node) != NONE || graph.isOffice(node);
    }

    /** Connects unserved premises. The cabinet counts only if the terminal is new. */
    void serve(int premises, int terminal, int cabinet) {
        if (loadAt.get(terminal) == 0) {
            cabinetOf.set(terminal, cabinet);
        }
        terminalOf.set(premises, terminal);
        nextServed.set(premises, firstServed.get(terminal));
        firstServed.set(terminal, premises);
        double metres = connect(premises, terminal, 1);
        isBroken |= metres > graph.longestDrop || !graph.mayServe(terminal, premises);
        rules.doubtPremises(premises);
    }

    void unserve(int premises) {
        int terminal = terminalOf.get(premises);
        int before = firstServed.get(terminal);
        if (before == premises) {
            firstServed.set(terminal, nextServed.get(premises));
        } else {
            while (nextServed.get(before) != premises) {
                before = nextServed.get(before);
            }
            nextServed.set(before, nextServed.get(premises));
        }
        terminalOf.set(premises, NONE);
        connect(premises, terminal, -1);
    }

    private double connect(int premises, int terminal, int sign) {
        Prices prices = graph.prices;
        double metres = trenches.carryBetween(premises, terminal, sign);
        int homes = graph.homes[premises];
        int before = loadAt.get(terminal);
        int after = before + sign * homes;
        loadAt.set(terminal, after);
        tally.spend += sign * metres * prices.drop().of(homes)
                + prices.terminal().of(after)
                - prices.terminal().of(before);
        tally.prizesWon += sign * graph.prize(premises);
        tally.homes += sign * homes;
        tally.penalty += sign * alterations.ofConnection(premises, terminal);
        tally.requiredUnserved -= graph.isRequired(premises) ? sign : 0;
        cabinets.connect(cabinetOf.get(terminal), terminal, sign * homes);
        if (before == 0 || after == 0) {
            tally.reluctance += sign * scale.standing.terminalAt(terminal);
            tally.penalty += sign * penaltyOf(terminal);
            cables.doubt(terminal);
        }
        return metres;
    }

    private double penaltyOf(int terminal) {
        return alterations.ofTerminal(terminal, cabinets.siteOf(cabinetOf.get(terminal)));
    }

    void reconnect(int terminal, int cabinet) {
        tally.penalty -= penaltyOf(terminal);
        cabinets.connect(cabinetOf.get(terminal), terminal, -loadAt.get(terminal));
        cabinets.connect(cabinet, terminal, loadAt.get(terminal));
        cabinetOf.set(terminal, cabinet);
        tally.penalty += penaltyOf(terminal);
        rules.doubtCabinet(cabinet);
    }

    void moveCabinet(int cabinet, int site) {
        IntPredicate isItsOwn = terminal -> loadAt.get(terminal) > 0 && cabinetOf.get(terminal) == cabinet;
        tally.penalty += alterations.savedAt(cabinets.siteOf(cabinet), isItsOwn) - alterations.savedAt(site, isItsOwn);
        cabinets.move(cabinet, site);
        rules.doubtCabinet(cabinet);
    }

    /**
     * Takes out the edge above a node, which no drop may use, and hangs its subtree from another edge.
     *
     * @param newTop the end of that edge within the subtree
     */
    void exchange(int oldTop, int newTop, int edge) {
        rules.doubtCablesAlong(trenches.parentEdge(oldTop), newTop);
        cables.cutAbove(oldTop);
        trenches.rehang(newTop, edge, oldTop);
    }

    /** Lays the cables that the changes so far call for, and returns how much dearer the move has made the design. */
    double settle() {
        if (isBroken) {
            return Double.POSITIVE_INFINITY;
        }
        cabinets.settle(rules.changedCabinets());
        cables.route();
        cables.placeClosures(holdsEquipment);
        return tally.requiredUnserved > kept.requiredUnserved
                ? Double.POSITIVE_INFINITY
                : scale.of(tally) - scale.of(kept);
    }

    /** Makes the move fail. */
    void abandon() {
        isBroken = true;
    }

    boolean isAbandoned() {
        return isBroken;
    }

    /** Keeps a settled move, unless it has taken a light path beyond reach or broken another rule. */
    boolean keepIfSound() {
        if (!isBroken && rules.hold()) {
            keep();
            return true;
        }
        undo();
        return false;
    }

    void keep() {
        work += trail.writeCount();
        trail.keep();
        kept.copy(tally);
        rules.forgetChanges();
    }

    void undo() {
        work += trail.writeCount();
        trail.undo();
        tally.copy(kept);
        isBroken = false;
        cabinets.forgetChanges();
        cables.forgetChanges();
        rules.forgetChanges();
    }

    /** The writes since it was last asked. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    public boolean servesAllRequired() {
        return kept.requiredUnserved == 0;
    }

    /** Whether it serves all that is required, within the budget and with the coverage. */
    public boolean isValid() {
        return scale.allows(kept);
    }

    /** What its scale makes of it. */
    public double cost() {
        return scale.of(kept);
    }

    public double objective() {
        return scale.objective(kept);
    }

    /** How much more reluctant the search is about this design than about another, in units of the objective. */
    public double weighMoving(double otherReluctance) {
        return scale.spendWeight() * (kept.reluctance - otherReluctance);
    }

    /** With the change penalty, but for a constant. */
    public double penalisedObjective() {
        return objective() + kept.penalty;
    }

    public double spend() {
        return kept.spend;
    }

    public int homesServed() {
        return kept.homes;
    }

    /** Adds the totals up anew, to be rid of the rounding that moves leave, and returns the objective. */
    public double recount() {
        Prices prices = graph.prices;
        CompensatedSum spend = new CompensatedSum();
        CompensatedSum missed = new CompensatedSum();
        for (int node = 0; node < graph.nodeCount(); node++) {
            int edge = trenches.parentEdge(node);
            if (edge != NONE && trenches.isDug(edge)) {
                spend.add(graph.priceOf(edge, cables.priceAlong(edge)));
            }
            int terminal = terminalOf.get(node);
            if (terminal == NONE) {
                missed.add(graph.prize(node));
            } else {
                spend.add(trenches.distance(node, terminal) * prices.drop().of(graph.homes[node]));
            }
            spend.add(prices.terminal().of(loadAt.get(node)));
            spend.add(cabinets.at(node) == NONE ? 0 : prices.cabinet().of(cabinets.loadOf(cabinets.at(node))));
            spend.add(cables.hasClosure(node) ? prices.closure() : 0);
        }
        tally.spend = spend.value();
        tally.prizesWon = graph.prizesInAll - missed.value();
        keep();
        return graph.constraints.objective(spend.value(), missed.value());
    }

    public Draft toDraft() {
        int[] cabinetSites = new int[graph.nodeCount()];
        Arrays.setAll(cabinetSites, node -> loadAt.get(node) == 0 ? NONE : cabinets.siteOf(cabinetOf.get(node)));
        return new Draft(trenches.parentEdges(), terminalOf.copy(), cabinetSites);
    }
}
