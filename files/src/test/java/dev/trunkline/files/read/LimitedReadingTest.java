package dev.trunkline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitedReadingTest {
    @ParameterizedTest
    @EnumSource(names = {"NODES", "EDGES", "JSON_DEPTH", "DECOMPRESSED"})
    void twoSetsOfLimitsHoldSideBySide(Limit limit) throws IOException {
        Source usual = Source.of("town", gzip(Files.readAllBytes(Path.of("../examples/town.json"))));
        Source strict = usual.withLimits(Limits.DEFAULTS.with(limit, 2));
        int nodes = InstanceReader.read(usual, null).nodes().count();

        IntStream.range(0, 20).parallel().forEach(round -> {
            assertThatThrownBy(() -> InstanceReader.read(strict, null))
                    .hasMessageContainingAll("over the limit of 2", limit.flag());
            assertThat(InstanceReader.read(usual, null).nodes().count()).isEqualTo(nodes);
        });
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(content);
        }
        return zipped.toByteArray();
    }
}
