package dev.trunkline.core.directed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Plain references for the directed solvers. */
final class Oracle {
    static final DirectedSteiner PROBLEM = new DirectedSteiner();

    private Oracle() {}

    /** Dreyfus and Wagner's recurrence over the sets of wanted nodes; infinite if there is no tree. */
    static double optimum(Instance instance) {
        Nodes nodes = instance.nodes();
        int[] wanted = IntStream.range(0, nodes.count())
                .filter(node -> !nodes.isRoot(node) && (nodes.isRequired(node) || nodes.prize()[node] > 0))
                .toArray();
        int source = nodes.count();
        double[][] cheapest = new double[1 << wanted.length][source + 1];
        double best = Double.POSITIVE_INFINITY;
        for (int set = 0; set < cheapest.length; set++) {
            double[] from = cheapest[set];
            Arrays.fill(from, set == 0 ? 0 : Double.POSITIVE_INFINITY);
            if (Integer.bitCount(set) == 1) {
                from[wanted[Integer.numberOfTrailingZeros(set)]] = 0;
            }
            for (int half = (set - 1) & set; half > 0; half = (half - 1) & set) {
                for (int node = 0; node <= source; node++) {
                    from[node] = Math.min(from[node], cheapest[half][node] + cheapest[set ^ half][node]);
                }
            }
            relax(instance.edges(), from);
            IntStream.of(nodes.roots()).forEach(root -> from[source] = Math.min(from[source], from[root]));
            double total = from[source];
            for (int i = 0; i < wanted.length; i++) {
                double prize = nodes.isRequired(wanted[i]) ? Double.POSITIVE_INFINITY : nodes.prize()[wanted[i]];
                total += (set >> i & 1) == 1 ? 0 : prize;
            }
            best = Math.min(best, total);
        }
        return best;
    }

    private static void relax(Edges edges, double[] from) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int edge = 0; edge < edges.count(); edge++) {
                double through = edges.costToBuild(edge) + from[edges.to()[edge]];
                if (!edges.isClosed(edge) && through < from[edges.from()[edge]]) {
                    from[edges.from()[edge]] = through;
                    changed = true;
                }
            }
        }
    }

    /** Runs one job, and checks every tree and bound that it reports. */
    static Incumbent solve(Instance instance, String algorithm, long work, double optimum) {
        SolveOptions options = SolveOptions.of(algorithm);
        Incumbent incumbent = new Incumbent(now -> {
            assertThat(now.lowerBound()).isLessThanOrEqualTo(optimum * (1 + 1e-12));
            Problems.verifier(instance)
                    .check(now.best().solution(), now.objective())
                    .requireValid();
        });
        PROBLEM.check(instance, options);
        PROBLEM.solve(
                instance, options, new Job(algorithm, 0, 1), Budget.ofWork(work, incumbent::isOptimal), incumbent);
        return incumbent;
    }

    static void assertProved(Instance instance, String algorithm, double optimum, long seed) {
        Incumbent result = solve(instance, algorithm, 1_000_000_000, optimum);
        assertThat(result.objective()).as("seed %d", seed).isCloseTo(optimum, within(1e-12 * optimum));
        assertThat(result.isOptimal()).as("seed %d", seed).isTrue();
    }

    static void assertRefinesItsFirstTree(Instance instance, String algorithm, double optimum) {
        ScoredSolution first = solve(instance, algorithm, 1, optimum).best();
        Tree refined = PROBLEM.refine(instance, SolveOptions.of(algorithm), first.tree(), Budget.unlimited());
        Problems.verifier(instance)
                .check(new Solution(refined), PROBLEM.objective(instance, refined))
                .requireValid();
        assertThat(PROBLEM.objective(instance, refined)).isBetween(optimum * (1 - 1e-12), first.objective());
    }
}
