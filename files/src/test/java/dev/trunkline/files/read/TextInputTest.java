package dev.trunkline.files.read;

import static dev.trunkline.files.read.Reading.assertRefused;
import static dev.trunkline.files.read.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
    private static final String ID = "Köln 🏠".repeat(3000);
    private static final String JSON = "\n {\"nodes\": [{\"id\": \"" + ID + "\"}]}";
    private static final String STP = "SECTION Graph\nNodes 7\nEND\nEOF\n";

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void decodesWithAndWithoutAMarkOrGzip(String name) throws IOException {
        Charset charset = Charset.forName(name);
        for (String mark : List.of("", "\uFEFF")) {
            byte[] json = (mark + JSON).getBytes(charset);
            assertThat(read(json).nodes().ids().get(0)).isEqualTo(ID);
            assertThat(read(gzip(json)).nodes().ids().get(0)).isEqualTo(ID);
            assertThat(read((mark + STP).getBytes(charset)).nodes().count()).isEqualTo(7);
        }
    }

    @Test
    void doesNotGuessACodePage() {
        assertRefused(JSON.getBytes(ISO_8859_1), "save the file as UTF-8");
    }

    @Test
    void noticesDamagedGzip() throws IOException {
        byte[] zipped = gzip(STP.getBytes(UTF_8));
        assertRefused(Arrays.copyOf(zipped, zipped.length / 2), "cut short");
        zipped[zipped.length - 6] ^= 1;
        assertRefused(zipped, "damaged");
    }

    @Test
    void saysWhenTheInputIsNeitherFormat() {
        assertRefused(" \n", "is empty");
        assertRefused("from to cost\n", "expected a JSON object, or an STP header");
        assertRefused("colour,size,shape\n", "has no header line that names its columns (x, y");
        assertRefused("from,to,cost\n", "has no nodes");
    }
}
