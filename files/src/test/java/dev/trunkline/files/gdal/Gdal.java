package dev.trunkline.files.gdal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;

/** Runs GDAL's programs. A test that needs them is skipped without them, unless {@code -Dgdal.required} is given. */
public final class Gdal {
    private Gdal() {}

    public static void assumeInstalled() {
        boolean isInstalled = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, "ogr2ogr").canExecute());
        if (Boolean.getBoolean("gdal.required")) {
            assertThat(isInstalled).as("ogr2ogr is on the PATH").isTrue();
        }
        assumeTrue(isInstalled, "GDAL is not installed");
    }

    /** Returns all that the program prints. */
    public static String run(Object... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
