package dev.trunkline.core.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BoundsTest {
    private static final long SEEDS = Long.getLong("seeds", 80);
    private static final List<ProblemKind> KINDS =
            List.of(PrizeKind.PRIZE_COLLECTING, CableTrenchKind.CABLE_TRENCH, KTreeKind.K_TREE, DirectedKind.DIRECTED);
    private static final double[] SCALES = {1e-290, 1e-200, 1e-9, 0.1, 1, 1e7 / 3, 1e15, 1e90};

    @Test
    void statesABoundBelowAsItIsAndOneWithinRoundingAsTheObjective() {
        for (double objective : new double[] {1e-200, 0.3, 7, 1e200}) {
            assertThat(Bounds.checked(objective * (1 - 1e-12), objective)).isEqualTo(objective * (1 - 1e-12));
            assertThat(Bounds.checked(Math.nextDown(objective), objective)).isEqualTo(objective);
            assertThat(Bounds.checked(objective * (1 + 1e-9), objective)).isEqualTo(objective);
            assertThatThrownBy(() -> Bounds.checked(objective * (1 + 1e-6), objective))
                    .isInstanceOf(UnsoundBoundException.class);
        }
    }

    @Test
    void takesZeroAndTheAbsenceOfABoundOrATree() {
        assertThat(Bounds.checked(0, 0)).isZero();
        assertThat(Bounds.checked(Double.NEGATIVE_INFINITY, 5)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Bounds.checked(5, Double.POSITIVE_INFINITY)).isEqualTo(5);
        assertThatThrownBy(() -> Bounds.checked(1e-9, 0)).isInstanceOf(UnsoundBoundException.class);
        assertThatThrownBy(() -> Bounds.checked(Double.POSITIVE_INFINITY, 5)).isInstanceOf(UnsoundBoundException.class);
    }

    /** Each algorithm's bound is held against each one's design, as when they meet in the pipeline. */
    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noAlgorithmContradictsAnotherOnAwkwardAmounts() {
        int proofs = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            for (ProblemKind kind : KINDS) {
                Instance instance = awkward(kind, new SplittableRandom(seed));
                List<VerifiedDesign> designs = Problems.of(kind).algorithms().stream()
                        .map(name -> SolveOptions.of(name).withThreads(2).withWorkLimit(300_000))
                        .map(options -> Engine.solve(instance, options))
                        .toList();
                double best = designs.stream()
                        .mapToDouble(VerifiedDesign::objective)
                        .min()
                        .orElseThrow();
                for (VerifiedDesign design : designs) {
                    if (design.lowerBound() != null) {
                        assertThat(design.lowerBound())
                                .as("%s, seed %d", kind.label(), seed)
                                .isLessThanOrEqualTo(best * (1 + 1e-10) + 1e-295);
                    }
                }
                proofs += designs.get(0).optimal() ? 1 : 0;
            }
        }
        assertThat(proofs).isGreaterThan((int) (3 * SEEDS));
    }

    /** Connected, and with every edge leading away from the root, so that all problems and algorithms can take it. */
    private static Instance awkward(ProblemKind kind, SplittableRandom random) {
        DoubleSupplier costs = amounts(random);
        DoubleSupplier prizes = random.nextBoolean() ? costs : amounts(random);
        int count = random.nextInt(2, 24);
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("0", 0, Nodes.ROOT);
        for (int node = 1; node < count; node++) {
            boolean required = !kind.equals(KTreeKind.K_TREE) && random.nextInt(6) == 0;
            builder.addNode("" + node, random.nextInt(3) * prizes.getAsDouble(), required ? Nodes.REQUIRED : 0);
            for (int edges = random.nextInt(1, 4); edges > 0; edges--) {
                builder.addEdge("" + random.nextInt(node), "" + node, costs.getAsDouble());
            }
        }
        if (kind.equals(CableTrenchKind.CABLE_TRENCH)) {
            return builder.build(CableTrenchKind.of(3 * random.nextDouble(), random.nextInt(3) / 3.0));
        }
        return builder.build(kind.equals(KTreeKind.K_TREE) ? KTreeKind.of(random.nextInt(count)) : Terms.of(kind));
    }

    /** Fractions, ties but for the last digits, a spread of 24 orders, or a few giants among small amounts. */
    private static DoubleSupplier amounts(SplittableRandom random) {
        double scale = SCALES[random.nextInt(SCALES.length)];
        return switch (random.nextInt(5)) {
            case 0 -> () -> scale * random.nextDouble();
            case 1 -> () -> scale * random.nextInt(8) / 7;
            case 2 -> () -> scale * (1 + 1e-14 * random.nextInt(9));
            case 3 -> () -> scale * Math.pow(10, random.nextDouble(-20, 4));
            default -> () -> scale * random.nextDouble() * (random.nextInt(8) == 0 ? 1e4 : 1e-13);
        };
    }
}
