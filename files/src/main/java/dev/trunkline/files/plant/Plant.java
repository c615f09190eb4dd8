package dev.trunkline.files.plant;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.Catalogue.Size;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.fibre.model.Mixes;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid fibre design as it would be built. A phase of a roll-out is the part of the last phase's plant that serves its
 * premises, so that no size, port or fibre changes later.
 */
public final class Plant {
    public static final int NONE = -1;

    /** Said wherever a default price is used. */
    public static final String ILLUSTRATIVE = "Equipment prices are illustrative, not a supplier's";

    private final Nodes nodes;
    private final Catalogue catalogue;
    private final TrenchPaths paths;
    private final Mixes terminalMixes;
    private final Mixes cabinetMixes;
    private final CableLaying distribution;
    private final Map<Integer, List<Integer>> terminalsByCabinet;
    private final Map<Integer, List<Integer>> premisesByTerminal;
    private final List<Cabinet> cabinets = new ArrayList<>();
    private final List<Section> feeder = new ArrayList<>();
    private final SortedMap<Integer, Closure> closures = new TreeMap<>();
    private final @Nullable LightPath[] pathByNode;
    /** The phase that connects each of the premises; 1 outside a roll-out, and 0 if they are not served yet. */
    private final int[] turnOf;

    private final int[] fibresByEdge;
    private final int[] cabinetByEdge;

    /** Its cabinet is the one whose distribution alone branches there, or {@link #NONE}. */
    public record Closure(int node, int office, int cabinet) {}

    private Plant(VerifiedDesign design) {
        Instance instance = design.instance();
        Solution solution = design.place() instanceof Phase phase ? phase.last() : design.solution();
        nodes = instance.nodes();
        turnOf = new int[nodes.count()];
        List<VerifiedDesign> turns = design.place() instanceof Phase ? Phase.upTo(design) : List.of(design);
        for (int turn = turns.size(); turn > 0; turn--) {
            for (int premises : turns.get(turn - 1)
                    .solution()
                    .layers()
                    .get(FibreKind.PREMISES)
                    .nodes()) {
                turnOf[premises] = turn;
            }
        }
        catalogue = Catalogue.of(instance.terms());
        paths = new TrenchPaths(instance, solution.tree());
        terminalMixes = new Mixes(catalogue.terminals(), catalogue.sparePercent());
        cabinetMixes = new Mixes(catalogue.cabinets(), catalogue.sparePercent());
        Mixes cables = new Mixes(catalogue.cables(), catalogue.sparePercent());
        distribution = new CableLaying(Tier.DISTRIBUTION, paths, cables);
        terminalsByCabinet = grouped(solution.layers().get(FibreKind.TERMINALS));
        premisesByTerminal = grouped(solution.layers().get(FibreKind.PREMISES));
        pathByNode = new LightPath[nodes.count()];
        fibresByEdge = new int[instance.edges().count()];
        cabinetByEdge = new int[fibresByEdge.length];
        Arrays.fill(cabinetByEdge, NONE);
        CableLaying feeding = new CableLaying(Tier.FEEDER, paths, cables);
        terminalsByCabinet.keySet().stream()
                .collect(Collectors.groupingBy(paths::officeOf, TreeMap::new, Collectors.toList()))
                .forEach((office, own) -> feed(office, own, feeding));
    }

    /** Null unless the design is one of the fibre problem. */
    public static @Nullable Plant of(VerifiedDesign design) {
        return isFibre(design.instance()) ? new Plant(design) : null;
    }

    public static boolean isFibre(Instance instance) {
        return instance.problem() == FibreKind.FIBRE;
    }

    public static boolean hasIllustrativePrices(Instance instance) {
        return isFibre(instance) && Catalogue.of(instance.terms()).isIllustrative();
    }

    private static Map<Integer, List<Integer>> grouped(Layer layer) {
        return IntStream.range(0, layer.size())
                .boxed()
                .sorted(Comparator.comparingInt(thing -> layer.nodes()[thing]))
                .collect(Collectors.groupingBy(
                        thing -> layer.parents()[thing],
                        Collectors.mapping(thing -> layer.nodes()[thing], Collectors.toList())));
    }

    private void feed(int office, List<Integer> sites, CableLaying feeding) {
        SortedMap<Integer, Integer> splitters = new TreeMap<>();
        for (int site : sites) {
            int homes = homesByTerminal(site).values().stream()
                    .mapToInt(Integer::intValue)
                    .sum();
            splitters.put(site, splittersFor(homes));
        }
        CableLaying.Laid laid = feeding.lay(office, splitters, site -> splittersFor(servedByCabinet(site)));
        feeder.addAll(laid.sections());
        note(laid, office, NONE);
        inOrderOfPorts(laid).forEach(fed -> equipCabinet(fed.getKey(), fed.getValue()));
    }

    private int splittersFor(int homes) {
        return -Math.floorDiv(-homes, catalogue.splitter().ratio());
    }

    private int servedByCabinet(int site) {
        return terminalsByCabinet.getOrDefault(site, List.of()).stream()
                .mapToInt(this::servedByTerminal)
                .sum();
    }

    private int servedByTerminal(int site) {
        return servedAt(site).mapToInt(premises -> (int) nodes.homes(premises)).sum();
    }

    /** In the order of the terminal's ports, which are taken as the premises are connected. */
    private Stream<Integer> servedAt(int terminal) {
        return premisesByTerminal.getOrDefault(terminal, List.of()).stream()
                .filter(premises -> turnOf[premises] > 0)
                .sorted(Comparator.comparingInt(premises -> turnOf[premises]));
    }

    private SortedMap<Integer, Integer> homesByTerminal(int cabinet) {
        SortedMap<Integer, Integer> homes = new TreeMap<>();
        for (int terminal : terminalsByCabinet.getOrDefault(cabinet, List.of())) {
            premisesByTerminal
                    .getOrDefault(terminal, List.of())
                    .forEach(premises -> homes.merge(terminal, (int) nodes.homes(premises), Integer::sum));
        }
        return homes;
    }

    private static Stream<Map.Entry<Integer, Feed>> inOrderOfPorts(CableLaying.Laid laid) {
        return laid.feeds().entrySet().stream()
                .sorted(Comparator.comparingInt(fed -> fed.getValue().firstPort()));
    }

    private void equipCabinet(int site, Feed feed) {
        int office = paths.officeOf(site);
        SortedMap<Integer, Integer> atTheEnd = homesByTerminal(site);
        CableLaying.Laid laid = distribution.lay(site, atTheEnd, this::servedByTerminal);
        note(laid, office, site);
        List<Terminal> terminals = inOrderOfPorts(laid)
                .map(fed -> terminalAt(fed.getKey(), atTheEnd.getOrDefault(fed.getKey(), 0), fed.getValue()))
                .filter(terminal -> terminal.homes() > 0)
                .toList();
        if (terminals.isEmpty()) {
            return;
        }
        int homes = terminals.stream().mapToInt(Terminal::homes).sum();
        List<Size> mix = cabinetMixes.forLoad(
                atTheEnd.values().stream().mapToInt(Integer::intValue).sum());
        Cabinet cabinet = new Cabinet(site, office, homes, splittersFor(homes), mix, feed, terminals, laid.sections());
        cabinets.add(cabinet);
        for (Terminal terminal : terminals) {
            for (Terminal.Drop drop : terminal.drops()) {
                pathByNode[drop.route().to()] = new LightPath(cabinet, terminal, drop);
                occupy(drop.route(), drop.homes(), site);
            }
        }
    }

    private Terminal terminalAt(int site, int homesAtTheEnd, Feed feed) {
        List<Terminal.Drop> drops = servedAt(site)
                .map(premises -> new Terminal.Drop(
                        paths.routeThrough(paths.nodesBetween(site, premises)), (int) nodes.homes(premises)))
                .toList();
        int homes = drops.stream().mapToInt(Terminal.Drop::homes).sum();
        return new Terminal(site, homes, terminalMixes.forLoad(homesAtTheEnd), feed, drops);
    }

    private void note(CableLaying.Laid laid, int office, int cabinet) {
        laid.sections().forEach(section -> occupy(section.route(), section.lit(), cabinet));
        laid.branches()
                .intStream()
                .filter(node -> !nodes.isRoot(node)
                        && !terminalsByCabinet.containsKey(node)
                        && !premisesByTerminal.containsKey(node))
                .forEach(node ->
                        closures.put(node, new Closure(node, office, closures.containsKey(node) ? NONE : cabinet)));
    }

    private void occupy(Route route, int fibres, int cabinet) {
        for (int edge : route.edges()) {
            cabinetByEdge[edge] = fibresByEdge[edge] == 0 || cabinetByEdge[edge] == cabinet ? cabinet : NONE;
            fibresByEdge[edge] += fibres;
        }
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    /** Office by office, in the order of its ports. */
    public List<Cabinet> cabinets() {
        return Collections.unmodifiableList(cabinets);
    }

    public Stream<Terminal> terminals() {
        return cabinets.stream().flatMap(cabinet -> cabinet.terminals().stream());
    }

    public List<Closure> closures() {
        return List.copyOf(closures.values());
    }

    /** The feeder, and then each cabinet's distribution. */
    public Stream<Section> sections() {
        return Stream.concat(feeder.stream(), cabinets.stream().flatMap(cabinet -> cabinet.distribution().stream()));
    }

    /** Null unless the node is listed under a terminal. */
    public @Nullable LightPath lightPathTo(int node) {
        return pathByNode[node];
    }

    /** In the order of the nodes. */
    public Stream<LightPath> lightPaths() {
        return Arrays.stream(pathByNode).filter(Objects::nonNull);
    }

    public double lossDb(LightPath path) {
        return catalogue.lossDb(path.metres());
    }

    /** The lit fibres of every tier that lie along an edge. */
    public int fibresAlong(int edge) {
        return fibresByEdge[edge];
    }

    /** The cabinet whose distribution and drops have an edge to themselves, or {@link #NONE}. */
    public int soleCabinetOf(int edge) {
        return cabinetByEdge[edge];
    }
}
