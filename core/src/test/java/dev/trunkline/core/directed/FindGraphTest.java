package dev.trunkline.core.directed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FindGraphTest {
    private static Instance points(int axes, double[] prize, double... coordinates) {
        Nodes nodes = new Nodes(
                Ids.numbered(prize.length), prize, new byte[prize.length], new Coordinates(axes, coordinates));
        return Origin.added(new Instance(
                Terms.of(DirectedKind.DIRECTED), nodes, Edges.none(), new PointSet(Double.POSITIVE_INFINITY, null)));
    }

    /** The same problem on every whole point from -reach to reach, with unit arcs that lead away from zero. */
    private static Instance wholeGrid(Instance instance, int reach) {
        Coordinates places = instance.nodes().coordinates();
        int side = 2 * reach + 1;
        int cells = (int) Math.pow(side, places.dimensions());
        InstanceBuilder builder = new InstanceBuilder();
        for (int cell = 0; cell < cells; cell++) {
            builder.addNode("cell " + cell, 0, cell == cells / 2 ? Nodes.ROOT : 0);
            for (int stride = 1; stride < cells; stride *= side) {
                int inwards = cell - stride * Integer.signum(cell / stride % side - reach);
                builder.addEdge("cell " + inwards, "cell " + cell, 1);
            }
        }
        double[] prize = instance.nodes().prize();
        boolean prized = IntStream.range(0, prize.length)
                .anyMatch(point -> prize[point] > 0 && !instance.nodes().isRoot(point));
        for (int point = 0; point < prize.length; point++) {
            int cell = 0;
            for (int axis = 0; axis < places.dimensions(); axis++) {
                cell = cell * side + (int) places.get(point, axis) + reach;
            }
            builder.addNode("point " + point, prize[point], prized ? 0 : Nodes.REQUIRED);
            builder.addEdge("cell " + cell, "point " + point, 0);
        }
        return builder.build(instance.terms());
    }

    @Test
    void theMonotoneGraphKeepsTheOptimumOfTheWholeGrid() {
        for (long seed = 0; seed < Long.getLong("seeds", 600) / 5; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int axes = 1 + (int) (seed % 4);
            int reach = axes == 4 ? 2 : axes == 3 ? 3 : 6;
            int count = random.nextInt(1, 7);
            double[] prize = random.ints(count, 0, seed % 3 == 0 ? 9 : 1)
                    .asDoubleStream()
                    .toArray();
            int least = random.nextBoolean() ? -reach : 0;
            Instance instance = points(
                    axes,
                    prize,
                    random.ints((long) count * axes, least, reach + 1)
                            .asDoubleStream()
                            .toArray());
            double optimum = Oracle.optimum(wholeGrid(instance, reach));
            Oracle.assertProved(instance, "auto", optimum, seed);
            Oracle.assertProved(instance, "enumeration", optimum, seed);
            Oracle.assertRefinesItsFirstTree(instance, "enumeration", optimum);
        }
    }

    /** The paper's further reduction would drop this branch point. */
    @Test
    void pointsOnEitherSideOfAnAxisShareIt() {
        Instance instance = points(2, new double[2], 3, 5, 4, -2);
        VerifiedDesign design = Engine.solve(instance, SolveOptions.of("auto"));
        assertThat(design.objective()).isEqualTo(11);
        assertThat(design.tree().branchPoints()).containsExactly(3, 0);
        assertThat(new NamedTree(instance, design.tree()).nodes()).containsExactly("1", "2", "origin", "branch-1");
    }

    @Test
    void aNamedRootIsTheOrigin() {
        Instance instance = points(2, new double[3], 0, 0, 10, 10, 1, 2);
        instance.nodes().flags()[0] = 0;
        instance.nodes().flags()[1] = Nodes.ROOT;
        VerifiedDesign design = Engine.solve(instance, SolveOptions.of("auto"));
        assertThat(Problems.verifier(instance)
                        .check(design.tree())
                        .requireValid()
                        .objective())
                .isEqualTo(20);
    }

    @Test
    void theVerifierRefusesALinkThatTurnsBackOrAPointLeftOut() {
        Instance instance = points(2, new double[2], 3, 5, 4, 4);
        int[] none = {};
        assertThat(Problems.verifier(instance)
                        .check(new Tree(new int[] {0, 1, 2}, none, new int[] {2, 0, 0, 1}, new double[0]))
                        .faults())
                .containsExactly("the link from \"1\" to \"2\" leads back towards the origin");
        assertThat(Problems.verifier(instance)
                        .check(new Tree(new int[] {0, 2}, none, new int[] {2, 0}, new double[0]))
                        .faults())
                .containsExactly("point \"2\" is left out");
    }

    @Test
    void aGraphThatWouldExplodeIsRefusedWithTheLimit() {
        Instance instance =
                points(20, new double[60], new SplittableRandom(1).doubles(1200).toArray());
        assertThatThrownBy(() -> Engine.solve(instance, SolveOptions.of("auto")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 200,000 nodes");
    }
}
