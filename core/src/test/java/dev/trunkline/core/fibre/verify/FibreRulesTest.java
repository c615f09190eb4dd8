package dev.trunkline.core.fibre.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.fibre.model.FibreInstances;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.ClaimedDesign;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An edge is named for its far end, and its trench costs ten times its metres.
 *
 * <pre>
 *                       +-40- s -10- a (4 homes)
 * co -100- k -50- fork -+
 *  |                    +-60- t -20- b (1 home) -5- c (2 homes)
 *  +-30- bare (no site)                      co2 -70- d (1 home)
 * </pre>
 */
class FibreRulesTest {
    private static final String TO_A_AND_B = "k fork s a t b";

    private static InstanceBuilder village() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("co", 99, Nodes.ROOT);
        builder.addNode("co2", 0, Nodes.ROOT);
        Stream.of("k", "fork", "s", "t").forEach(junction -> builder.addNode(junction, 0, 0));
        builder.barSite(builder.addNode("bare", 0, 0));
        builder.setHomes(builder.addNode("a", 0, Nodes.REQUIRED), 4);
        builder.addNode("b", 700, 0);
        builder.setHomes(builder.addNode("c", 900, 0), 2);
        builder.addNode("d", 50, 0);
        for (String edge :
                "co k 100,k fork 50,fork s 40,s a 10,fork t 60,t b 20,b c 5,co bare 30,co2 d 70".split(",", -1)) {
            String[] parts = edge.split(" ", -1);
            double metres = Double.parseDouble(parts[2]);
            builder.addEdge(parts[1], parts[0], parts[1], 10 * metres, metres, Edges.OPEN);
        }
        builder.addEdge("duct", "co", "k", 5000, 300, Edges.BUILT);
        builder.addEdge("shut", "co", "k", 1, 1, Edges.CLOSED);
        builder.addEdge("loop", "k", "k", 0, 0, Edges.OPEN);
        return builder;
    }

    /** Takes settings such as "sparePercent=0 drop.maxMetres=9". */
    private static Terms equipment(String settings) {
        Map<String, Double> numbers = new HashMap<>();
        words(settings)
                .forEach(setting -> numbers.put(
                        "equipment." + setting.replaceFirst("=.*", ""),
                        Double.valueOf(setting.replaceFirst(".*=", ""))));
        return Terms.of(FibreKind.FIBRE).with(FibreKind.EQUIPMENT, numbers);
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
    }

    /** In "K s:a t:b,c" a cabinet, in capitals, is followed by its terminals with their premises. */
    private static ClaimedDesign design(String edges, String equipment, @Nullable Double objective) {
        List<Listing.Placement> placements = new ArrayList<>();
        String cabinet = null;
        for (String word : words(equipment).toList()) {
            String[] parts = word.toLowerCase(Locale.ROOT).split("[:,]", -1);
            if (Character.isUpperCase(word.charAt(0))) {
                cabinet = parts[0];
                placements.add(new Listing.Placement("cabinets", cabinet, null));
            } else {
                placements.add(new Listing.Placement("terminals", parts[0], cabinet));
                Stream.of(parts)
                        .skip(1)
                        .forEach(node -> placements.add(new Listing.Placement("premises", node, parts[0])));
            }
        }
        return new ClaimedDesign(
                null,
                words(edges).map(id -> new ClaimedDesign.Edge(id, null, null)).toList(),
                objective,
                null,
                List.of(),
                placements);
    }

    private static Verdict judge(String settings, String edges, String equipment) {
        return Problems.verifier(village().build(equipment(settings))).check(design(edges, equipment, null));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        each edge is dug once            | trench       | 2800  | '' | k fork s a t b | K s:a t:b
        a built duct is free             | trench       | 1800  | '' | duct fork s a t b | K s:a t:b
        but its cable is not             | feeder       | 600   | '' | duct fork s a t b | K s:a t:b
        a drop for each home             | drops        | 36    | '' | k fork s a t b | K s:a t:b
        four homes and spare need eight  | terminals    | 570   | '' | k fork s a t b | K s:a t:b
        with no spare they need four     | terminals    | 500   | sparePercent=0 | k fork s a t b | K s:a t:b
        small units may be cheaper       | terminals    | 30    | terminals.0.ports=2 terminals.0.cost=10 terminals.1.ports=8 terminals.1.cost=31 | k fork s a | K s:a
        terminals share a cable          | distribution | 300   | '' | k fork s a t b | K s:a t:b
        cabinets do not                  | distribution | 600   | '' | k fork s a t b | K s:a CO t:b
        a cable is sized by its edge     | distribution | 490   | cables.0.fibres=1 cables.0.costPerMetre=1 sparePercent=0 | k fork s a t b c | K s:a b:b
        each cabinet site is bought      | cabinets     | 9000  | '' | k fork s a t b | S s:a T t:b
        splitters have no spare          | splitters    | 1350  | splitter.ratio=5 | k fork s a t b | K s:a t:b
        and are rounded up               | splitters    | 2700  | splitter.ratio=4 | k fork s a t b | K s:a t:b
        cabinets share the feeder        | feeder       | 500   | '' | k fork s a t b | S s:a T t:b
        the feeder has spare             | feeder       | 300   | splitter.ratio=4 cables.0.fibres=1 cables.0.costPerMetre=1 | k fork s a t b | K s:a t:b
        an office needs no feeder        | feeder       | 0     | '' | k fork s a t b | CO s:a t:b
        distribution branches            | closures     | 400   | '' | k fork s a t b | K s:a t:b
        the feeder branches              | closures     | 400   | '' | k fork s a t b | S s:a T t:b
        a cabinet houses a branch        | closures     | 0     | '' | k fork s a t b | FORK s:a t:b
        so does a terminal               | closures     | 0     | '' | k fork s a t b c | K s:a t:b fork:c
        two cables that part are none    | closures     | 0     | '' | k fork s a t b | K s:a CO t:b
        a trench that passes earns none  | prizesMissed | 750   | '' | k fork s a t b c | K s:a t:c
        each office has its tree         | prizesMissed | 1600  | '' | k fork s a d | K s:a CO2 d:d
        a drop may be as long as allowed | drops        | 24    | drop.maxMetres=10 | k fork s a | K s:a
        a path may be as long as allowed | drops        | 0     | optics.maxMetres=200 | k fork s a | A a:a
        """)
    void costsEachLine(String rule, String line, double amount, String settings, String edges, String equipment) {
        Verdict verdict = judge(settings, edges, equipment);
        assertThat(verdict.faults()).isEmpty();
        assertThat(verdict.costing().lines())
                .filteredOn(cost -> cost.name().equals(line))
                .singleElement()
                .satisfies(cost -> assertThat(cost.amount()).as(rule).isCloseTo(amount, within(1e-9)));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        the required premises "a" are under no terminal   | '' | k fork s a t b | K t:b
        "a" is listed twice among the premises            | '' | k fork s a | K s:a fork:a
        "s" is listed twice among the terminals           | '' | k fork s a t b | K s:a CO s:b
        "k" is listed twice among the cabinets            | '' | k fork s a t b | K s:a K t:b
        the terminal at "fork" serves nobody              | '' | k fork s a | K s:a fork
        the cabinet at "co" serves nobody                 | '' | k fork s a | K s:a CO
        the terminal at "b" stands at premises            | '' | k fork s a t b c | K s:a b:b,c
        the cabinet at "a" stands at premises             | '' | k fork s a t b | A a:a t:b
        the cabinet at "bare" stands where no equipment   | '' | k fork s a bare | BARE s:a
        "fork" is under a terminal, but has no homes      | '' | k fork s a | K s:a,fork
        "co" is under a terminal, but has no homes        | '' | k fork s a | K s:a k:co
        the drop to "a" is 200.0 m long                   | '' | k fork s a | CO co:a
        the light path to "a" is 320.0 m long             | optics.maxMetres=319 | k fork s a t | T s:a
        is 200.0 m long, and the reach is 100.0 m         | optics.lossDbPerKm=54 | k fork s a | K s:a
        no trench joins "d" and "k"                       | '' | k fork s a d | K s:a d:d
        "b" is among the premises, but no edge reaches it | '' | k fork s a | K s:a,b
        is closed                                         | '' | shut fork s a | K s:a
        closes a cycle                                    | '' | k duct fork s a | K s:a
        closes a cycle                                    | '' | k loop fork s a | K s:a
        """)
    void namesEachBrokenRule(String fault, String settings, String edges, String equipment) {
        assertThat(judge(settings, edges, equipment).faults())
                .first()
                .asString()
                .contains(fault);
    }

    @Test
    void aFileMayRoundItsObjectiveToAMillionth() {
        Verifier verifier = Problems.verifier(village().build(equipment("")));
        assertThat(verifier.check(design(TO_A_AND_B, "K s:a t:b", 11106.000001)).faults())
                .isEmpty();
        assertThat(verifier.check(design(TO_A_AND_B, "K s:a t:b", 11106.001)).faults())
                .singleElement()
                .asString()
                .contains("but costs 11106.0");
    }

    @Test
    void homesAreWholeAndAPrizeNeedsSome() {
        InstanceBuilder builder = village();
        builder.setHomes(builder.indexOf("b"), 1.5);
        assertThatThrownBy(() -> FibreInstances.check(builder.build(equipment(""))))
                .hasMessageContaining("\"b\" has 1.5 homes");
        builder.setHomes(builder.indexOf("b"), 0);
        assertThatThrownBy(() -> FibreInstances.check(builder.build(equipment(""))))
                .hasMessage("node \"b\" has a prize, but has no homes to serve");
    }

    @Test
    void aDifferenceNamesTheSitesThatAreAddedRemovedAndResized() {
        Instance instance = village()
                .build(equipment("terminals.0.ports=2 terminals.0.cost=10 terminals.1.ports=4 terminals.1.cost=15"));
        List<EquipmentChange> changes =
                EquipmentChange.between(installed(instance, "K s:a t:b"), installed(instance, "FORK s:a t:b,c"));
        assertThat(changes)
                .containsExactly(
                        new EquipmentChange("cabinets", "fork", List.of(), List.of(96)),
                        new EquipmentChange("terminals", "t", List.of(2), List.of(4)),
                        new EquipmentChange("cabinets", "k", List.of(96), List.of()));
        assertThat(EquipmentChange.count(changes))
                .containsExactly(
                        new EquipmentChange.Count("cabinets", 1, 1, 0),
                        new EquipmentChange.Count("terminals", 0, 0, 1));
        assertThat(installed(instance, "K s:a")).contains(new Installation("terminals", "s", 4, List.of(4, 2)));
    }

    private static List<Installation> installed(Instance instance, String equipment) {
        Ids ids = instance.nodes().ids();
        List<Layer> layers = FibreKind.FIBRE.layers().stream()
                .map(name -> {
                    List<Listing.Placement> own = design("", equipment, null).placements().stream()
                            .filter(placed -> placed.layer().equals(name))
                            .toList();
                    return new Layer(
                            name,
                            own.stream()
                                    .mapToInt(placed -> ids.indexOf(placed.node()))
                                    .toArray(),
                            own.stream()
                                    .mapToInt(placed ->
                                            placed.parent() == null ? Layer.NONE : ids.indexOf(placed.parent()))
                                    .toArray());
                })
                .toList();
        return FibreKind.FIBRE.installations(instance, new Solution(new Tree(new int[0], new int[0]), layers));
    }
}
