package dev.trunkline.files.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @Test
    void aFailedWriteLeavesTheOldFileAndNoDraft(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("design.json"), "old");
        OutputFile output = new OutputFile(file, "design.json");

        assertThatThrownBy(() -> output.write(writer -> {
                    writer.append("half").flush();
                    throw new IOException("the disk is full");
                }))
                .hasMessage("cannot write " + file + ": the disk is full");

        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("design.json");
        output.write(writer -> writer.write("new"));
        assertThat(file).hasContent("new");
    }
}
