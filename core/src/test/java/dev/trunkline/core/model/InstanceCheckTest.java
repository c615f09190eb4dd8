package dev.trunkline.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.prize.model.PrizeKind;
import java.util.List;
import org.junit.jupiter.api.Test;

class InstanceCheckTest {
    private static final Terms TERMS = Terms.of(PrizeKind.PRIZE_COLLECTING);
    private static final Nodes TWO_NODES = nodes(1, 2);

    private static Nodes nodes(double... prizes) {
        return new Nodes(Ids.numbered(prizes.length), prizes, new byte[prizes.length], null);
    }

    private static Edges edge(int to, double... costs) {
        return new Edges(Ids.numbered(1), new int[] {0}, new int[] {to}, costs, null, null);
    }

    private static void assertRefused(Nodes nodes, Edges edges, String cause) {
        assertThatThrownBy(() -> InstanceCheck.check(new Instance(TERMS, nodes, edges)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesBadAmounts() {
        assertRefused(nodes(1, -2), Edges.none(), "node \"2\" has a negative prize");
        assertRefused(nodes(Double.NaN), Edges.none(), "node \"1\" has a prize that is not a finite number");
        assertRefused(TWO_NODES, edge(1, -1), "edge \"1\" from \"1\" to \"2\" has a negative cost");
        assertRefused(TWO_NODES, edge(1, Double.POSITIVE_INFINITY), "not a finite number");
        assertRefused(nodes(Double.MAX_VALUE, Double.MAX_VALUE), Edges.none(), "add up to more than");
    }

    @Test
    void refusesBrokenColumns() {
        assertRefused(nodes(), Edges.none(), "no nodes");
        assertRefused(TWO_NODES, edge(2, 1), "node indices 0 and 2");
        assertRefused(TWO_NODES, edge(1, 1, 1), "2 edge costs where it needs 1");
        assertRefused(new Nodes(Ids.numbered(2), new double[2], new byte[1], null), Edges.none(), "node flags");
        assertRefused(
                new Nodes(Ids.named(List.of("a", "a")), new double[2], new byte[2], null),
                Edges.none(),
                "duplicate node id \"a\"");
    }

    @Test
    void theBuilderStoresIdsOnlyWhenTheyAreNotPositions() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addEdge("2", "1", 1);
        builder.addNode("1", 0, 0);
        builder.addNode("2", 0, 0);
        Instance numbered = builder.build(TERMS);
        assertThat(numbered.nodes().ids().isNumbered()).isTrue();
        assertThat(numbered.edges().ids().isNumbered()).isTrue();
        assertThat(numbered.edges().from()).containsExactly(1);

        builder.addEdge("duct", "1", "2", 3, 4, Edges.BUILT);
        builder.addEdge("1", "2", 5);
        Edges named = builder.build(TERMS).edges();
        assertThat(List.of(named.ids().get(0), named.ids().get(1), named.ids().get(2)))
                .containsExactly("1", "duct", "3");
        assertThat(named.cable()).containsExactly(1, 4, 5);
        assertThat(named.status()).containsExactly(Edges.OPEN, Edges.BUILT, Edges.OPEN);
    }
}
