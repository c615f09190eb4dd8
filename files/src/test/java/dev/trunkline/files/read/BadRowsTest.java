package dev.trunkline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Instance;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapSetting;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadRowsTest {
    private final List<String> notes = new ArrayList<>();

    private Instance read(String table, boolean skips) {
        return new InstanceLoader()
                .add(
                        FileRole.INSTANCE,
                        Source.of("table", table.replace(';', '\n').getBytes(StandardCharsets.UTF_8)))
                .set(MapSetting.SKIP_BAD_ROWS, Boolean.toString(skips))
                .load(new Overrides(null, List.of(), Map.of(), null, UnaryOperator.identity()), notes::add);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"from,to,cost,status;a,b,1,;c,d,1,maybe", "from,to,cost;a,b,1;c,,1", "id,x,y;a,0,0;c,1,?;b,2,2"})
    void aSkippedRowLeavesNothingBehind(String table) {
        assertThatThrownBy(() -> read(table, false)).hasMessageContainingAll("line 3", "--skip-bad-rows");
        Instance instance = read(table, true);

        assertThat(IntStream.range(0, instance.nodes().count())
                        .mapToObj(instance.nodes().ids()::get))
                .containsExactly("a", "b");
        assertThat(notes).anyMatch(note -> note.startsWith("table: skipped line 3"));
    }

    @Test
    void manyRowsAreListedByTheirLines() {
        read("x,y;0,0" + ";1,?".repeat(22), true);

        assertThat(notes).hasSize(21).last().isEqualTo("table: skipped 2 more: line 23; line 24");
    }
}
