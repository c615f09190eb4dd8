package dev.trunkline.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import java.io.ByteArrayInputStream;

final class Reading {
    private Reading() {}

    static Instance read(String text) {
        return read(text.getBytes(UTF_8));
    }

    static Instance read(byte[] bytes) {
        return InstanceReader.read(new ByteArrayInputStream(bytes), "input");
    }

    static void assertRefused(String text, String cause) {
        assertRefused(text.getBytes(UTF_8), cause);
    }

    static void assertRefused(byte[] bytes, String cause) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("input: ")
                .hasMessageContaining(cause);
    }
}
