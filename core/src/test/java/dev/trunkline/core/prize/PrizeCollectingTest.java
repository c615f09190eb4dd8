package dev.trunkline.core.prize;

import static dev.trunkline.core.prize.TreeChecks.roundingOf;
import static dev.trunkline.core.prize.TreeChecks.verified;
import static dev.trunkline.core.prize.TreeChecks.withRounding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PrizeCollectingTest {
    @Property(tries = 400, seed = "1")
    void everyAlgorithmGivesAValidDesignAndATrueBound(@ForAll long seed, @ForAll boolean refine) {
        Instance instance = SmallGraphs.instance(seed, 9);
        double optimum = BruteForce.optimum(instance);
        for (String algorithm : new PrizeCollecting().algorithms()) {
            SolveOptions options = SolveOptions.of(algorithm).withRefine(refine);
            if (Double.isInfinite(optimum)) {
                assertThatThrownBy(() -> Engine.solve(instance, options)).isInstanceOf(InfeasibleException.class);
                continue;
            }
            VerifiedDesign design = Engine.solve(instance, options);
            assertThat(verified(instance, design.tree())).isCloseTo(design.objective(), roundingOf(optimum));
            if (design.lowerBound() != null) {
                assertThat(design.lowerBound()).isLessThanOrEqualTo(withRounding(optimum));
            }
        }
    }

    @Property(tries = 300, seed = "2")
    void everyRootKeepsTheFactorOfTwoWhateverTheThreads(@ForAll long seed) {
        Instance instance = SmallGraphs.asInstance(SmallGraphs.graph(seed, 10));
        SolveOptions options = SolveOptions.of("fgw-rooted").withRefine(false);

        double alone = Engine.solve(instance, options.withThreads(1)).objective();

        assertThat(alone).isLessThanOrEqualTo(withRounding(2 * BruteForce.optimum(instance)));
        assertThat(Engine.solve(instance, options.withThreads(3)).objective()).isEqualTo(alone);
    }

    @Property(tries = 1000, seed = "3")
    void autoFindsAndProvesTheOptimum(@ForAll long seed, @ForAll boolean hard) {
        Instance instance =
                hard ? SmallGraphs.asInstance(SmallGraphs.wholeGraph(seed, 12)) : SmallGraphs.instance(seed, 11);
        double optimum = BruteForce.optimum(instance);
        Assume.that(Double.isFinite(optimum));

        VerifiedDesign design = Engine.solve(instance, SolveOptions.of("auto").withThreads(1 + (int) (seed & 1)));

        assertThat(verified(instance, design.tree())).isCloseTo(optimum, roundingOf(optimum));
        assertThat(design.optimal()).isTrue();
    }

    @Property(tries = 4, seed = "4", edgeCases = EdgeCasesMode.NONE)
    void aWorkLimitMakesAutoRepeatItself(@ForAll long seed) {
        Instance instance = SmallGraphs.asInstance(SmallGraphs.wholeGraph(2 * seed, 600));
        SolveOptions options = SolveOptions.of("auto").withThreads(2).withWorkLimit(5_000_000);

        VerifiedDesign first = Engine.solve(instance, options);
        VerifiedDesign second = Engine.solve(instance, options);

        assertThat(first.optimal()).isFalse();
        assertThat(second.tree().edges()).isEqualTo(first.tree().edges());
        assertThat(second.lowerBound()).isEqualTo(first.lowerBound());
        assertThat(verified(instance, first.tree()))
                .isLessThan(Engine.solve(instance, SolveOptions.of("fgw")).objective());
    }

    @Property(tries = 300, seed = "5")
    void autoCutShortGivesAValidDesignAndATrueBound(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5000) int work) {
        Instance instance = SmallGraphs.asInstance(SmallGraphs.wholeGraph(seed, 12));

        VerifiedDesign design = Engine.solve(instance, SolveOptions.of("auto").withWorkLimit(work));

        assertThat(verified(instance, design.tree())).isEqualTo(design.objective());
        assertThat(design.lowerBound()).isLessThanOrEqualTo(BruteForce.optimum(instance));
    }

    @Test
    void refusesAParameterOutOfRange() {
        SolveOptions options = SolveOptions.of("fgw").withParameters(Map.of("splitting-ratio", 0.5));

        assertThatThrownBy(() -> Engine.solve(SmallGraphs.asInstance(SmallGraphs.graph(1, 5)), options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("splitting-ratio", "0.5");
    }
}
