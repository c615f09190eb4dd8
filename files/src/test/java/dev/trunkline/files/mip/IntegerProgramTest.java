package dev.trunkline.files.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.read.InstanceReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** OR-Tools solves the exported programs, as a second oracle on graphs too large for brute force. */
class IntegerProgramTest {
    @BeforeAll
    static void loadSolver() {
        Loader.loadNativeLibraries();
    }

    private static double optimum(Instance instance, String name) throws IOException {
        IntegerProgram program = IntegerProgram.of(instance);
        assertThat(program.name()).isEqualTo(name);
        StringWriter mps = new StringWriter();
        program.write(mps);
        ModelBuilder model = new ModelBuilder();
        assertThat(model.importFromMpsString(mps.toString())).isTrue();
        ModelSolver solver = new ModelSolver("scip");
        solver.setSolverSpecificParameters("limits/gap = 0\nseparating/maxroundsroot = 5");
        assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
        return solver.getObjectiveValue();
    }

    private static void assertAgrees(Instance instance, String name) throws IOException {
        VerifiedDesign design =
                Engine.solve(instance, SolveOptions.of("auto").withThreads(1).withWorkLimit(500_000_000));
        assertThat(design.optimal()).isTrue();
        assertThat(design.objective()).isCloseTo(optimum(instance, name), within(1e-4));
    }

    /** Every edge runs from a lower node to a higher, so as arcs they make no cycle. */
    private static InstanceBuilder graph(Random random, int count, boolean steiner, boolean prizes, boolean cables) {
        InstanceBuilder builder = new InstanceBuilder();
        int roots = 1 + random.nextInt(2);
        for (int node = 0; node < count; node++) {
            int flags = node < roots ? Nodes.ROOT : steiner && node % 3 == 0 ? Nodes.REQUIRED : 0;
            builder.addNode("n" + node, prizes && random.nextBoolean() ? random.nextInt(90) : 0, flags);
            for (int edge = 0; node > 0 && edge < 2; edge++) {
                double cost = 1 + random.nextInt(20);
                byte status = cables && edge == 1 ? (byte) random.nextInt(3) : Edges.OPEN;
                builder.addEdge(
                        null,
                        "n" + random.nextInt(node),
                        "n" + node,
                        cost,
                        cables ? 9 * random.nextDouble() : cost,
                        status);
            }
        }
        return builder;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void cableTrenchProgramsHaveTheOptimumThatAutoProves(int seed) throws IOException {
        Random random = new Random(seed * 7919L);
        Terms terms = CableTrenchKind.of(seed, 1);
        assertAgrees(graph(random, 20, false, false, false).build(terms), "MFCTP");
        assertAgrees(graph(random, 20, false, false, true).build(terms), "MFGCTP");
        assertAgrees(graph(random, 30, true, false, true).build(terms), "MFGSCTP");
        assertAgrees(graph(random, 20, true, true, true).build(terms), "MFGSCTP");
        InstanceBuilder flats = graph(random, 14, true, true, true);
        IntStream.range(2, 14).forEach(node -> flats.setHomes(node, 1 + random.nextInt(5)));
        assertAgrees(flats.build(terms.with(CableTrenchKind.CABLE_PER_HOME, 1)), "MFGSCTP");
    }

    private static Instance points(Random random, Terms terms, double[] radii) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.place(builder.addNode("root", 0, Nodes.ROOT), 0, 0);
        for (int point = 1; point < 9; point++) {
            builder.place(builder.addNode("p" + point, 0, 0), random.nextInt(-9, 30), random.nextInt(1, 30));
        }
        return new Instance(
                terms, builder.build(terms).nodes(), Edges.none(), new PointSet(Double.POSITIVE_INFINITY, radii));
    }

    @Test
    void pointSetsAgreeToo() throws IOException {
        Random random = new Random(5);
        Terms terms = CableTrenchKind.of(2, 1);
        assertAgrees(points(random, terms, null), "MFCTP");
        assertAgrees(points(random, terms, random.doubles(9, 0.5, 2).toArray()), "MFGCTP");
        assertAgrees(points(random, Terms.of(DirectedKind.DIRECTED), null), "ZEROONE");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theZeroOneProgramHasTheOptimumThatAutoProves(int seed) throws IOException {
        InstanceBuilder dag = graph(new Random(seed * 7919L), 90, true, seed > 2, seed % 2 == 0);
        assertAgrees(dag.build(Terms.of(DirectedKind.DIRECTED)), "ZEROONE");
    }

    @ParameterizedTest
    @CsvSource({"01, 3981.5", "03, 2394.3", "08, 5134.7"})
    void theFibreProgramHasTheKnownOptimum(String number, double objective) throws IOException {
        Instance instance = InstanceReader.read(Path.of("src/test/resources/fibre/random-" + number + ".json"));
        assertThat(optimum(instance, "FIBRE")).isCloseTo(objective, within(1e-4));
    }

    /** The cabinet must stand at the far end of a spur, so the light runs there and back: 140 m to each home. */
    @Test
    void theFibreProgramCountsALightPathThatDoublesBackAndAClosure() throws IOException {
        InstanceBuilder builder = new InstanceBuilder();
        builder.barSite(builder.addNode("co", 0, Nodes.ROOT));
        builder.barSite(builder.addNode("fork", 0, 0));
        builder.addEdge("co", "fork", 50);
        for (String end : List.of("spur", "a", "b")) {
            builder.addNode(end, end.equals("spur") ? 0 : 5000, 0);
            builder.addEdge("fork", end, 30);
        }
        Function<Double, Instance> reaching = reach -> builder.build(Terms.of(FibreKind.FIBRE)
                .with(
                        FibreKind.EQUIPMENT,
                        Map.of("equipment.optics.maxMetres", reach, "equipment.drop.maxMetres", 20.0)));
        assertThat(optimum(reaching.apply(140.0), "FIBRE"))
                .isCloseTo(140 + 2 * (80 + 90) + 4500 + 1350 + 2 * 250 + 400, within(1e-4));
        assertThat(optimum(reaching.apply(139.0), "FIBRE")).isCloseTo(10_000, within(1e-4));
    }

    /** One home costs 6,130 to serve, and two cost 6,160 with a shared terminal at the office. */
    @Test
    void theFibreProgramKeepsToABudgetACoverageAndAGoal() throws IOException {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("co", 0, Nodes.ROOT);
        builder.addNode("a", 9000, 0);
        builder.addNode("b", 10, 0);
        builder.addEdge(null, "co", "a", 30, 0, Edges.OPEN);
        builder.addEdge(null, "co", "b", 30, 0, Edges.OPEN);
        Terms free = Terms.of(FibreKind.FIBRE);
        Terms prizesAlone = free.with(Constraints.GOAL, Constraints.GOAL.parse("prizes"));
        assertThat(optimum(builder.build(free), "FIBRE")).isCloseTo(6140, within(1e-4));
        assertThat(optimum(builder.build(free.with(Constraints.COVERAGE, 0.6)), "FIBRE"))
                .isCloseTo(6160, within(1e-4));
        assertThat(optimum(builder.build(free.with(Constraints.BUDGET, 6129)), "FIBRE"))
                .isCloseTo(9010, within(1e-4));
        assertThat(optimum(builder.build(prizesAlone.with(Constraints.BUDGET, 6159)), "FIBRE"))
                .isCloseTo(10, within(1e-4));
    }

    @Test
    void refusesALargeFibreInstance() {
        Instance large = graph(new Random(1), 80, false, true, false).build(Terms.of(FibreKind.FIBRE));
        assertThatThrownBy(() -> IntegerProgram.of(large))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("for small instances", "80 sites");
    }

    @Test
    void refusesACycleAndProblemsWithNoProgram() {
        InstanceBuilder builder = graph(new Random(1), 9, true, false, false);
        builder.addEdge("n7", "n8", 1);
        builder.addEdge("n8", "n7", 1);
        assertThatThrownBy(() -> IntegerProgram.of(builder.build(Terms.of(DirectedKind.DIRECTED))))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(".*no cycle.*\"n[78]\".*");
        assertThatThrownBy(() -> IntegerProgram.of(builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cable-trench and directed");
    }
}
