package dev.trunkline.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Instance;
import java.text.Normalizer;
import org.junit.jupiter.api.Test;

class GraphTablesTest {
    private static final String NODES = "Name;Profit;Depot\nBüro;;yes\nCafé;12,5;\n";

    private static Instance read(String edges) {
        return GraphTables.read(
                Source.of("nodes.csv", NODES.getBytes(UTF_8)), Source.of("edges.csv", edges.getBytes(UTF_8)));
    }

    @Test
    void findsANodeWhoseAccentsAreStoredAnotherWay() {
        Instance instance = read(Normalizer.normalize("source,target,weight\nBüro,Café,3\n", Normalizer.Form.NFD));

        assertThat(instance.nodes().prize()).containsExactly(0, 12.5);
        assertThat(instance.nodes().ids().get(1)).isEqualTo("Café");
        assertThat(instance.edges().costToBuild(0)).isEqualTo(3);
    }

    @Test
    void namesAnUnknownNodeAndBothFiles() {
        assertThatThrownBy(() -> read("from,to,cost\nBüro,Cafe,3\n"))
                .hasMessage("edges.csv: line 2: the node \"Cafe\" is not in nodes.csv");
    }
}
