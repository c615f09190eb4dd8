package dev.trunkline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InstanceChange;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeReadingTest {
    private static InstanceChange read(String text) {
        return ChangeReader.read(Source.of("change", text.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void jsonSetsEveryKindOfValue() {
        InstanceChange change = read("""
                {"prizes": {"a": 5}, "costs": {"e1": "9.5"}, "status": {"e1": "Built"}, "required": {"a": true}}""");

        assertThat(change)
                .isEqualTo(new InstanceChange(
                        Map.of("a", 5.0), Map.of("a", true), Map.of("e1", 9.5), Map.of("e1", Edges.BUILT)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,prize\n007,1.5\nb,2\n", "\uFEFFPrize;Note;ID\r\n1,5;x;007\r\n2;;b\r\n", "007,1.5\nb,2"})
    void aTableSetsPrizes(String text) {
        assertThat(read(text).prizes()).isEqualTo(Map.of("007", 1.5, "b", 2.0));
    }

    @Test
    void aTableMaySayWhatIsRequired() {
        InstanceChange change = read("id,prize,required\na,,yes\nb,2,\n");

        assertThat(change.required()).isEqualTo(Map.of("a", true));
        assertThat(change.prizes()).isEqualTo(Map.of("b", 2.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"prize": {"a": 1}}             | line 1: a change has the unknown field "prize"
            {"prizes": [1]}                 | "prizes" must be a JSON object
            {"prizes": {"a": null}}         | "a" must be a finite number
            {"prizes": {"a": 1, "a": 2}}    | "a" two different values
            {"status": {"e": "gone"}}       | must be open, built or closed
            {"costs": {"e": 1}              | ends too soon
            id,prize/a,1/a,2                | line 3: node "a" has a different value
            id,prize/a,                     | line 2: "prize" is blank
            id,prize/a,-1                   | line 2: node "a" has a negative prize
            id,colour/a,1                   | no column is named "prize"
            """)
    void aFaultIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("change")
                .hasMessageContaining(message);
    }
}
