package dev.trunkline.files.read;

import static dev.trunkline.files.read.Reading.assertRefused;
import static dev.trunkline.files.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.prize.model.PrizeKind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StpReadingTest {
    private static final String CLEAN = """
            33D32945 STP File, STP Format Version 1.0
            SECTION Comment
            Problem "Maximum Node Weight Connected Subgraph"
            END
            SECTION Graph
            Nodes 3
            Edges 2
            E 1 2 1.5
            E 3 2 4
            END
            SECTION Terminals
            Terminals 2
            Root 1
            T 2
            TP 3 0.25
            END
            SECTION Coordinates
            DD 1 -1 2
            DD 2 3 4
            DD 3 5 6e1
            END
            EOF
            """;

    static Stream<String> dialects() {
        return Stream.of(
                CLEAN,
                CLEAN.substring(CLEAN.indexOf("SECTION")),
                CLEAN.replace("33D32945 ", ""),
                CLEAN.toLowerCase(Locale.ROOT),
                CLEAN.replace("\n", " \r\n\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", " # remark\n  "),
                CLEAN.replace(" ", "\t\t"),
                CLEAN.replace("Terminals 2\nRoot", "Terminals 3\nRootP"),
                CLEAN.replace("EOF", "SECTION Tree Decomposition\nb 1 2\nEND\nEOF"),
                CLEAN.replace("\nEOF\n", ""));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("dialects")
    void readsEveryDialectAlike(String text) {
        Instance instance = read(text);
        assertThat(instance.problem()).isEqualTo(PrizeKind.PRIZE_COLLECTING);
        assertThat(instance.edges().from()).containsExactly(0, 2);
        assertThat(instance.edges().to()).containsExactly(1, 1);
        assertThat(instance.edges().cost()).containsExactly(1.5, 4);
        assertThat(instance.nodes().flags()).containsExactly(Nodes.ROOT, Nodes.REQUIRED, 0);
        assertThat(instance.nodes().prize()).containsExactly(0, 0, 0.25);
        assertThat(instance.nodes().coordinates().values()).containsExactly(-1, 2, 3, 4, 5, 60);
    }

    @Test
    void arcsMakeTheProblemDirectedAndNeedNoTerminals() {
        Instance instance = read("SECTION Graph\nNodes 2\nEdges 1\nA 2 1 3 10000\nEND\nEOF");
        assertThat(instance.problem()).isEqualTo(DirectedKind.DIRECTED);
        assertThat(instance.edges().cost()).containsExactly(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E 3 2 4           | E 3 2 NaN        | line 9: the edge's cost must be a finite number
            E 3 2 4           | E 3 2 4d         | line 9: the edge's cost must be a finite number
            E 3 2 4           | E 3 2 1e999      | line 9: the edge's cost must be a finite number
            E 3 2 4           | E 3 2 4,5        | with a decimal point
            E 3 2 4           | E 3 2 -4         | line 9: edge 2 has a negative cost
            E 3 2 4           | E 3 2 4 500      | line 9: unexpected "500"
            E 3 2 4           | E 4 2 4          | line 9: there is no node 4
            E 3 2 4           | E 0 2 4          | line 9: there is no node 0
            E 3 2 4           | E 3 2            | Maximum Node Weight Connected Subgraph
            E 3 2 4           | A 3 2 4          | mixes E and A
            Edges 2           | Edges 50000000 | announces 50000000 edges but holds 2
            Nodes 3           | Nodes 20000000  | announces 20000000 nodes
            Nodes 3           | Nodes 2000000000 | over the limit
            Terminals 2       | Terminals 5      | announces 5 terminals
            T 2               | TP 3 1           | line 15: node 3 has a prize already
            SECTION Terminals | SECTION Terminal | unknown section "Terminal"
            """)
    void refusesByLineAndCause(String good, String bad, String cause) {
        assertRefused(CLEAN.replace(good, bad), cause);
    }

    @Test
    void neverTakesAFileThatIsCutShort() {
        int terminalsEnd = CLEAN.indexOf("\nSECTION Coordinates");
        for (int length = 0; length < terminalsEnd; length++) {
            assertRefused(CLEAN.substring(0, length), "");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void roundsExactlyAndCountsLinesAcrossBuffers(String lineBreak) {
        Random random = new Random(1);
        List<String> costs = Stream.generate(() ->
                        BigDecimal.valueOf(random.nextLong() >>> (1 + random.nextInt(60)), random.nextInt(25) - 3))
                .map(value -> random.nextInt(9) == 0 ? value.toString() : value.toPlainString())
                .limit(100_000)
                .toList();
        String graph = costs.stream().map(cost -> "E 1 2 " + cost + lineBreak).collect(Collectors.joining());
        String head = "SECTION Graph\nNodes 2\n";
        assertThat(read(head + graph + "END\nEOF").edges().cost())
                .isEqualTo(costs.stream().mapToDouble(Double::parseDouble).toArray());
        assertRefused(head + graph + "E 1 2", "line 100003: the edge's cost is missing");
    }

    @Test
    void refusesAnEndlessLine() {
        assertRefused("x".repeat(1 << 20), "line 1: is longer than");
    }
}
