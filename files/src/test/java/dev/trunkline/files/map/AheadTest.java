package dev.trunkline.files.map;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AheadTest {
    @Test
    void notesAndErrorsWaitForTheirTurn() throws InterruptedException {
        List<String> notes = new ArrayList<>();
        Findings findings = new Findings(notes::add);
        CountDownLatch hasRun = new CountDownLatch(1);
        BadInputException refusal = new BadInputException("line 3");
        Ahead<?> ahead = Ahead.run(found -> {
            found.assumed("second");
            found.mark(Finding.GAP, "a gap", null);
            hasRun.countDown();
            throw refusal;
        });
        hasRun.await();
        findings.assumed("first");

        assertThatThrownBy(() -> ahead.finish(findings)).isSameAs(refusal);
        assertThat(notes).containsExactly("first", "second");
        assertThat(findings.count(Finding.GAP)).isEqualTo(1);
    }

    @Test
    void premisesThatAreReadAheadGiveWhatAnUploadDoes(@TempDir Path folder) throws IOException {
        byte[] table = ("id,lon,lat,remark\na,-2.6,52.3001," + "x".repeat(1 << 20)
                        + "\nb,north,52.3,\nc,-2.599,52.3001,\n")
                .getBytes(UTF_8);
        Path file = Files.write(folder.resolve("homes.csv"), table);
        List<String> ahead = new ArrayList<>();
        List<String> inTurn = new ArrayList<>();

        assertThat(read(Source.of(file), ahead).edges().cost())
                .containsExactly(
                        read(Source.of(file.toString(), table), inTurn).edges().cost());
        assertThat(ahead).isEqualTo(inTurn).anyMatch(note -> note.contains("skipped line 3"));
    }

    private static Instance read(Source premises, List<String> notes) {
        return MapReader.read(
                new MapFiles(
                        List.of(Source.of("streets", TestFiles.seed("streets/streets.geojson"))),
                        List.of(premises),
                        List.of()),
                new MapOptions().set(MapSetting.OFFICE, "-2.601,52.3").set(MapSetting.SKIP_BAD_ROWS, "true"),
                notes::add);
    }
}
