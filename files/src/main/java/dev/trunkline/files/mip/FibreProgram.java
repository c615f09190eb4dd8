package dev.trunkline.files.mip;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.files.mip.Matrix.Variable;
import dev.trunkline.files.mip.Mps.Sense;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fibre problem exactly, as flows on a forest. At most one dug arc enters a node and none an office, so a piece that
 * holds an office is a tree, in which a flow has one path to take. Each of the premises chooses a terminal site and a
 * cabinet site, and sends one unit along its feeder, its distribution and its drop. Whole numbers of each size then hold
 * the loads. Every cost grows with its load, so no optimum gains by a detour or a surplus.
 *
 * <p>In names, p is premises, t a terminal site, c a cabinet site, n any node and e an edge, each by its position.
 */
final class FibreProgram extends IntegerProgram {
    /** Of premises times sites times the larger of arcs and sites, which is about the number of variables. */
    private static final long LARGEST = 200_000;

    private final Matrix matrix = new Matrix();
    private final Nodes nodes;
    private final Edges edges;
    private final Catalogue catalogue;
    private final double reach;
    private final int[] premises;
    private final int[] sites;
    private final int[] usable;
    private final List<Arc> arcs = new ArrayList<>();
    private final long homes;

    private record Arc(int edge, int from, int to, double metres, String name) {}

    FibreProgram(Instance instance) {
        nodes = instance.nodes();
        edges = instance.edges();
        catalogue = Catalogue.of(instance.terms());
        reach = Catalogue.reachOf(instance.terms());
        premises = IntStream.range(0, nodes.count())
                .filter(node -> nodes.homes(node) > 0)
                .toArray();
        sites = IntStream.range(0, nodes.count()).filter(nodes::isSite).toArray();
        usable = IntStream.range(0, edges.count())
                .filter(edge -> !edges.isClosed(edge) && edges.from()[edge] != edges.to()[edge])
                .toArray();
        homes = IntStream.of(premises)
                .mapToLong(node -> (long) nodes.homes(node))
                .sum();
        refuseIfLarge();
        addTrenches();
        IntStream.of(premises).forEach(this::addPremises);
        IntStream.of(sites).forEach(this::addTerminal);
        IntStream.of(sites).forEach(this::addCabinet);
        addFeeder();
        addClosures();
        addPrizesAndConstraints(Constraints.of(instance.terms()));
    }

    private void refuseIfLarge() {
        double size = Math.max(1.0, premises.length)
                * Math.max(1, sites.length)
                * Math.max(2.0 * usable.length, sites.length);
        if (size > LARGEST) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the fibre program is for small instances: %,d premises, %,d sites and %,d edges would give about %,.0f variables, and the most is %,d; export a part, or use solve",
                    premises.length,
                    sites.length,
                    usable.length,
                    size,
                    LARGEST));
        }
    }

    private void addTrenches() {
        for (int edge : usable) {
            arcs.add(new Arc(edge, edges.from()[edge], edges.to()[edge], edges.cableLength(edge), id("e", edge)));
            arcs.add(new Arc(
                    edge, edges.to()[edge], edges.from()[edge], edges.cableLength(edge), id("e", edge) + "back"));
        }
        for (Arc arc : outwardArcs()) {
            Variable dug = matrix.binary("dug" + arc.name, edges.costToBuild(arc.edge));
            matrix.declare("enter" + id("n", arc.to), Sense.AT_MOST, 1);
            matrix.declare("oneWay" + id("e", arc.edge), Sense.AT_MOST, 1);
            dug.in("enter" + id("n", arc.to), 1)
                    .in("oneWay" + id("e", arc.edge), 1)
                    .in("feederIn" + arc.name, (double) homes);
            for (int node : premises) {
                String p = id("p", node);
                dug.in("feedIn" + p + arc.name, 1)
                        .in("joinIn" + p + arc.name, 1)
                        .in("dropIn" + p + id("e", arc.edge), 1)
                        .in("carryIn" + p + id("e", arc.edge), 1);
            }
        }
    }

    private void addPremises(int node) {
        String p = id("p", node);
        matrix.declare("serve" + p, Sense.EQUAL, 1);
        matrix.declare("dropLength" + p, Sense.AT_MOST, catalogue.drop().maxMetres() + Catalogue.SLACK_METRES);
        matrix.declare("light" + p, Sense.AT_MOST, reach + Catalogue.SLACK_METRES);

        int[] allowed = IntStream.of(sites)
                .filter(site -> site == node || nodes.homes(site) == 0)
                .toArray();
        for (int cabinet : allowed) {
            IntStream.of(allowed).forEach(terminal -> addChoice(node, terminal, cabinet));
            addDistributionPath(node, cabinet);
        }
        for (Arc arc : outwardArcs()) {
            String e = id("e", arc.edge);
            outward("feed" + p, arc)
                    .in("feedIn" + p + arc.name, -1)
                    .in("light" + p, arc.metres)
                    .in("feederOn" + p + e, -1);
            // The path from an office to the premises themselves is implied, but makes the relaxation much tighter.
            outward("join" + p, arc).in("joinIn" + p + arc.name, -1);
        }
        for (Arc arc : arcs) {
            flow(
                            "drop" + p,
                            arc,
                            nodes.homes(node) * arc.metres * catalogue.drop().costPerMetre())
                    .in("dropIn" + p + id("e", arc.edge), -1)
                    .in("dropLength" + p, arc.metres)
                    .in("light" + p, arc.metres);
        }
    }

    private void addChoice(int node, int terminal, int cabinet) {
        String p = id("p", node);
        String t = id("t", terminal);
        String c = id("c", cabinet);
        Variable choice = matrix.binary("choose" + p + t + c, 0)
                .in("serve" + p, 1)
                .in("linkFor" + p + t + c, -1)
                .in("linkUsed" + t + c, 1)
                .in("cabinetFor" + p + c, -1)
                .in("cabinetUsed" + c, 1)
                .in("terminalPorts" + t, -withSpare(nodes.homes(node)))
                .in("cabinetPorts" + c, -withSpare(nodes.homes(node)))
                .in("split" + c, -nodes.homes(node));
        takeFromOffices(choice, "join" + p, node);
        takeFromOffices(choice, "feed" + p, cabinet);
        send(choice, "carry" + p + c, cabinet, terminal);
        send(choice, "drop" + p, terminal, node);
    }

    private void addDistributionPath(int node, int cabinet) {
        String p = id("p", node);
        String c = id("c", cabinet);
        for (Arc arc : arcs) {
            String e = id("e", arc.edge);
            flow("carry" + p + c, arc, 0)
                    .in("carryIn" + p + e, -1)
                    .in("light" + p, arc.metres)
                    .in("cableOn" + p + c + e, -1)
                    .in("fibres" + c + e, -withSpare(nodes.homes(node)));
        }
    }

    /** A terminal hangs from one cabinet, and counts as standing only while it serves somebody. */
    private void addTerminal(int terminal) {
        String t = id("t", terminal);
        matrix.declare("oneCabinet" + t, Sense.AT_MOST, 1);
        for (int cabinet : sites) {
            String c = id("c", cabinet);
            Variable link = matrix.binary("link" + t + c, 0)
                    .in("oneCabinet" + t, 1)
                    .in("linkUsed" + t + c, -1)
                    .in("someTerminal" + t, -1)
                    .in("housed" + id("n", terminal), 1);
            IntStream.of(premises).forEach(node -> link.in("linkFor" + id("p", node) + t + c, 1));
        }
        buy("terminal" + t, catalogue.terminals(), 1, "terminalPorts" + t, "someTerminal" + t);
    }

    private void addCabinet(int cabinet) {
        String c = id("c", cabinet);
        Variable open = matrix.binary("open" + c, 0)
                .in("cabinetUsed" + c, -1)
                .in("someCabinet" + c, -1)
                .in("someSplitter" + c, -1)
                .in("housed" + id("n", cabinet), 1);
        IntStream.of(premises).forEach(node -> open.in("cabinetFor" + id("p", node) + c, 1));
        buy("cabinet" + c, catalogue.cabinets(), 1, "cabinetPorts" + c, "someCabinet" + c);
        Variable splitters = matrix.whole(
                        "splitters" + c, catalogue.splitter().cost() + catalogue.officePortCost(), homes)
                .in("split" + c, catalogue.splitter().ratio())
                .in("someSplitter" + c, 1);
        takeFromOffices(splitters, "feeder", cabinet);
        for (int edge : usable) {
            String e = id("e", edge);
            Variable laid = addCable(c, edge);
            IntStream.of(premises).forEach(node -> laid.in("cableOn" + id("p", node) + c + e, 1));
        }
    }

    private void addFeeder() {
        for (Arc arc : outwardArcs()) {
            outward("feeder", arc).in("feederIn" + arc.name, -1).in("fibres_f" + id("e", arc.edge), -withSpare(1));
        }
        for (int edge : usable) {
            Variable laid = addCable("_f", edge);
            IntStream.of(premises).forEach(node -> laid.in("feederOn" + id("p", node) + id("e", edge), 1));
        }
    }

    /** Returns whether this cable, a cabinet's or the feeder, runs along the edge. */
    private Variable addCable(String cable, int edge) {
        String own = cable + id("e", edge);
        buy("cable" + own, catalogue.cables(), edges.cableLength(edge), "fibres" + own, "someCable" + own);
        return matrix.binary("laid" + own, 0)
                .in("someCable" + own, -1)
                .in("branch" + cable + id("n", edges.from()[edge]), 1)
                .in("branch" + cable + id("n", edges.to()[edge]), 1);
    }

    /** A cable has two edges at a node, or any number where an office, a cabinet, a terminal or a closure houses it. */
    private void addClosures() {
        int[] degree = new int[nodes.count()];
        arcs.forEach(arc -> degree[arc.to]++);
        List<String> cables = Stream.concat(Stream.of("_f"), IntStream.of(sites).mapToObj(site -> id("c", site)))
                .toList();
        for (int node = 0; node < nodes.count(); node++) {
            String n = id("n", node);
            if (degree[node] == 0) {
                continue;
            }
            matrix.binary("closure" + n, nodes.isRoot(node) ? 0 : catalogue.closureCost())
                    .in("housed" + n, 1);
            Variable branches = matrix.binary("branches" + n, 0).in("housed" + n, -1);
            for (String cable : cables) {
                matrix.declare("branch" + cable + n, Sense.AT_MOST, 2);
                branches.in("branch" + cable + n, -Math.max(0, degree[node] - 2));
            }
        }
    }

    /** Comes last, so that all that has a cost by then is the spend. */
    private void addPrizesAndConstraints(Constraints constraints) {
        if (constraints.hasBudget()) {
            matrix.limitCosts("budget", constraints.mostSpend());
        }
        if (constraints.prizesAlone()) {
            matrix.forgetCosts();
        }
        matrix.declare("coverage", Sense.AT_MOST, (double) homes - constraints.leastHomes(nodes));
        for (int node : premises) {
            if (!nodes.isRequired(node)) {
                matrix.binary("missed" + id("p", node), nodes.prize()[node])
                        .in("serve" + id("p", node), 1)
                        .in("coverage", nodes.homes(node));
            }
        }
    }

    /** Capacity is counted in hundredths, so that a whole percentage of spare gives whole coefficients. */
    private void buy(String name, List<Catalogue.Size> sizes, double quantity, String capacityRow, String someRow) {
        for (int item = 0; item < sizes.size(); item++) {
            Catalogue.Size size = sizes.get(item);
            long most = (long) (withSpare((double) homes) / 100 / size.capacity()) + 1;
            matrix.whole(name + id("size", item), quantity * size.cost(), most)
                    .in(capacityRow, 100.0 * size.capacity())
                    .in(someRow, 1);
        }
    }

    private double withSpare(double load) {
        return load * (100 + catalogue.sparePercent());
    }

    private List<Arc> outwardArcs() {
        return arcs.stream().filter(arc -> !nodes.isRoot(arc.to)).toList();
    }

    /** A flow that the offices supply freely. */
    private Variable outward(String commodity, Arc arc) {
        Variable flow = matrix.continuous(commodity + arc.name, 0).in(balance(commodity, arc.to), 1);
        return nodes.isRoot(arc.from) ? flow : flow.in(balance(commodity, arc.from), -1);
    }

    private void takeFromOffices(Variable amount, String commodity, int node) {
        if (!nodes.isRoot(node)) {
            amount.in(balance(commodity, node), -1);
        }
    }

    private Variable flow(String commodity, Arc arc, double cost) {
        return matrix.continuous(commodity + arc.name, cost)
                .in(balance(commodity, arc.to), 1)
                .in(balance(commodity, arc.from), -1);
    }

    private void send(Variable amount, String commodity, int from, int to) {
        if (from != to) {
            amount.in(balance(commodity, from), 1).in(balance(commodity, to), -1);
        }
    }

    private String balance(String commodity, int node) {
        String row = commodity + id("n", node);
        matrix.declare(row, Sense.EQUAL, 0);
        return row;
    }

    private static String id(String kind, int index) {
        return "_" + kind + (index + 1);
    }

    @Override
    public String name() {
        return "FIBRE";
    }

    @Override
    void writeRows(Mps mps) throws IOException {
        matrix.writeRows(mps);
    }

    @Override
    void writeColumns(Mps mps) throws IOException {
        matrix.writeColumns(mps);
    }
}
