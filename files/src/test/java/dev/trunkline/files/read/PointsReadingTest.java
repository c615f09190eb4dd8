package dev.trunkline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointsReadingTest {
    private final List<String> notes = new ArrayList<>();

    private Instance read(String text, ProblemKind problem) {
        Source source = Source.of("points.csv", text.getBytes(StandardCharsets.UTF_8));
        return InstanceReader.read(source.withNotes(notes::add), problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1.5,2\n3,-4\n",
                "1.5,2\n3,-4",
                "\uFEFFSurvey of May\r\n\r\nY (m);X (m)\r\n2;1,5\r\n-4;3\r\n",
                "x1\tx2\n1.5\t2\n3\t-4\n",
                "x0,x1\n1.5,2\n3,-4\n"
            })
    void readsACompleteGraphRootedAtItsFirstRow(String text) {
        Instance instance = read(text, null);
        assertThat(instance.problem()).isEqualTo(CableTrenchKind.CABLE_TRENCH);
        assertThat(instance.nodes().coordinates().values()).containsExactly(1.5, 2, 3, -4);
        assertThat(instance.nodes().roots()).containsExactly(0);
        assertThat(instance.points().cutoff()).isInfinite();
        assertThat(instance.points().radius()).isNull();
    }

    @Test
    void readsEveryColumnAndNotesTheRest() {
        Instance instance =
                read("id,x,y,radius,prize,required,root,street\n007,0,0,2,5,yes,,High\nb,1,1,3,,,yes,Low\n", null);
        assertThat(instance.nodes().ids().get(0)).isEqualTo("007");
        assertThat(instance.nodes().prize()).containsExactly(5, 0);
        assertThat(instance.nodes().isRequired(0)).isTrue();
        assertThat(instance.nodes().roots()).containsExactly(1);
        assertThat(instance.points().radius()).containsExactly(2, 3);
        assertThat(notes).singleElement().asString().contains("\"street\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x,y,z,w,v", "x1,x2,x3,x4,x5"})
    void readsFurtherAxes(String header) {
        Instance instance = read(header + "\n1,2,3,4,5\n", DirectedKind.DIRECTED);
        assertThat(instance.nodes().coordinates().dimensions()).isEqualTo(5);
        assertThat(instance.nodes().coordinates().values()).containsExactly(1, 2, 3, 4, 5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y/1,2/3,oops|line 3: \"y\" must be a finite number",
                "x,y/1,|line 2: \"y\" is blank",
                "id,x,y/a,1,2/a,3,4|line 3: duplicate node id \"a\"",
                "x,y,radius/1,2,-1|line 2: \"radius\" cannot be negative",
                "x,north/1,2|no column is named \"y\"",
                "x,y|no points"
            })
    void namesTheFault(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("points.csv: ")
                .hasMessageContaining(message);
    }
}
