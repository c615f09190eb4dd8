package dev.trunkline.files.read;

import static dev.trunkline.files.read.Reading.assertRefused;
import static dev.trunkline.files.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConstraintReadingTest {
    private static final String STP = """
            SECTION Graph
            Nodes 3
            Edges 2
            Root 2
            Budget 6
            HopLimit 5
            E 1 2 4
            E 2 3 7
            END
            SECTION ProfitableVertices
            ProfitableVertices 2
            PV 2 3
            PV 3 9
            END
            EOF
            """;

    private static String json(String terms) {
        return "{" + terms + ", \"nodes\": [{\"id\": \"a\", \"root\": true}]}";
    }

    @Test
    void stpSetsABudgetAHopLimitAndTheGoal() {
        Instance instance = read(STP);

        assertThat(Constraints.of(instance.terms())).isEqualTo(new Constraints(6, 0, 5, true));
        assertThat(instance.edges().cable()).containsExactly(1, 1);
        assertThat(instance.nodes().prize()).containsExactly(0, 3, 9);
        assertThat(instance.nodes().roots()).containsExactly(1);
    }

    @Test
    void badStpLinesAreNamed() {
        assertRefused(STP.replace("Budget 6", "Budget -6"), "the budget cannot be negative");
        assertRefused(STP.replace("Budget 6", "HopLimit 6"), "the hop limit is given twice");
    }

    @Test
    void jsonTakesACoverageAsAShareOrAPercentage() {
        Constraints expected = new Constraints(9, 0.85, 4, true);
        for (String coverage : List.of("0.85", "\"85%\"", "\"85 %\"")) {
            String terms = "\"budget\": 9, \"reach\": 4, \"goal\": \"Prizes\", \"coverage\": " + coverage;
            assertThat(Constraints.of(read(json(terms)).terms())).isEqualTo(expected);
        }
    }

    @Test
    void badJsonValuesAreNamed() {
        assertRefused(json("\"coverage\": 85"), "such as 0.85 or 85%, not 85");
        assertRefused(json("\"goal\": \"fame\""), "goal must be profit or prizes, not \"fame\"");
        assertRefused(json("\"budget\": -1"), "negative budget");
    }
}
