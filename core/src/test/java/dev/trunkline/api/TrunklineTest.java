package dev.trunkline.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Executable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrunklineTest {
    private static final Network VILLAGE = Network.builder()
            .root("office")
            .node("corner")
            .node("bakery", 30)
            .node("farm", 10)
            .required("school")
            .edge("duct", "office", "corner", 50, EdgeStatus.BUILT)
            .edge("corner", "bakery", 5)
            .edge("corner", "school", 8)
            .edge("school", "farm", 40)
            .edge("ford", "bakery", "farm", 1, EdgeStatus.CLOSED)
            .build();

    @Test
    void solvesByIds() {
        Design design = Trunkline.solve(VILLAGE, Options.defaults().withTimeLimit(Duration.ofSeconds(2)));
        assertThat(design.objective()).isEqualTo(23);
        assertThat(design.costBuilt()).isEqualTo(13);
        assertThat(design.prizesWon()).isEqualTo(30);
        assertThat(design.prizesMissed()).isEqualTo(10);
        assertThat(design.lowerBound().orElse(0)).isLessThanOrEqualTo(23);
        assertThat(design.nodes()).containsExactly("office", "corner", "bakery", "school");
        assertThat(design.edges())
                .containsExactly(
                        new Design.Edge("duct", "office", "corner"),
                        new Design.Edge("2", "corner", "bakery"),
                        new Design.Edge("3", "corner", "school"));
    }

    @Test
    void runsANamedAlgorithm() {
        Options options =
                Options.defaults().withAlgorithm("fgw").withRefinement(false).withParameter("splitting-ratio", 3);
        assertThat(Trunkline.solve(VILLAGE, options).algorithm()).isEqualTo("fgw");
    }

    @Test
    void refusesBadInputByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.builder().node("a").edge("a", "zz", 1).build())
                .withMessageContaining("zz");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Trunkline.solve(VILLAGE, Options.defaults().withAlgorithm("magic")))
                .withMessageContaining("fgw");
    }

    @Test
    void namesWhatCannotBeReached() {
        Network split = Network.builder().root("office").required("far").build();
        assertThatThrownBy(() -> Trunkline.solve(split))
                .isInstanceOf(InfeasibleNetworkException.class)
                .hasMessageContaining("far");
    }

    @Test
    void posesKTreeAndDirectedProblems() {
        Network.Builder ring = Network.builder()
                .root("r")
                .node("a")
                .required("b")
                .edge("r", "a", 2)
                .edge("a", "b", 3)
                .edge("b", "r", 1);
        assertThat(Trunkline.solve(ring.buildKTree(2)).objective()).isEqualTo(3);
        assertThat(Trunkline.solve(ring.buildDirected()).objective()).isEqualTo(5);

        Design design = Trunkline.solve(
                Points.builder().point("a", 3, 5).point("b", 4, -2).buildDirected());
        assertThat(design.branchPoints()).containsExactly(Map.entry("branch-1", List.of(3.0, 0.0)));
    }

    @Test
    void showsNoInternalType() {
        Stream<Executable> members = Stream.of(
                        Trunkline.class, Network.class, Network.Builder.class, Options.class, Design.class)
                .flatMap(type -> Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors())));
        assertThat(members.map(Executable::toGenericString))
                .isNotEmpty()
                .noneMatch(signature -> signature.contains("dev.trunkline.core"));
    }

    @Test
    void aNetworkTakesConstraintsAndItsDesignStatesItsSpendAndHomes() {
        Network street = Network.builder()
                .root("co")
                .node("flats", 6)
                .homes("flats", 8)
                .node("farm", 20)
                .edge("co", "flats", 7)
                .edge("co", "farm", 8)
                .build();

        Design forPrizes = Trunkline.solve(street.withBudget(7).withGoal(Goal.PRIZES));

        assertThat(List.of(forPrizes.objective(), forPrizes.spend(), forPrizes.homesServed()))
                .containsExactly(20.0, 7.0, 8.0);
        assertThat(Trunkline.solve(street.withCoverage(1)).spend()).isEqualTo(15);
        assertThatThrownBy(() -> Trunkline.solve(street.withCoverage(1).withReach(7.5)))
                .isInstanceOf(InfeasibleNetworkException.class);
    }
}
