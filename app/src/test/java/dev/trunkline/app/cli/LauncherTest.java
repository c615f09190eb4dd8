package dev.trunkline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher in a toy checkout, with a Maven that counts its builds and a Java that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void layOutCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("app/src/main"));
        Files.createDirectories(folder.resolve("bin"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("app/pom.xml"));
        Files.copy(Path.of("../trunkline"), checkout.resolve("trunkline"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/trunkline"));
        script("java", "printf '%s\\n' \"$@\"");
        script("mvn", "echo noise; echo built >>builds; mkdir -p app/target; touch app/target/trunkline.jar");
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Process start(String javaOptions) throws IOException {
        return start(javaOptions, "");
    }

    private Process start(String javaOptions, String classPath) throws IOException {
        ProcessBuilder launcher = new ProcessBuilder(folder.resolve("link").toString(), "solve", "my town.json");
        launcher.environment().put("JAVA_HOME", folder.toString());
        launcher.environment().put("JAVA_OPTS", javaOptions);
        launcher.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        launcher.environment().put("TRUNKLINE_CLASSPATH", classPath);
        return launcher.start();
    }

    private static List<String> javaArguments(Process launcher) throws IOException {
        return new String(launcher.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
    }

    @Test
    void buildsOnceForEachStateOfTheSources() throws IOException {
        for (Process launcher : List.of(start(""), start(""), start(""))) {
            assertThat(javaArguments(launcher))
                    .endsWith("solve", "my town.json")
                    .doesNotContain("noise");
        }
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);

        Files.createFile(checkout.resolve("app/src/main/New.java"));
        assertThat(javaArguments(start(""))).isNotEmpty();
        assertThat(checkout.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void theUsersOptionsWin() throws IOException {
        assertThat(javaArguments(start("-XX:+UseG1GC -Xmx1g")))
                .containsSequence("-XX:+UseG1GC", "-Xmx1g", "-jar")
                .doesNotContain("-XX:+UseParallelGC");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void addedJarsFollowTrunklinesOwn(boolean inArchive) throws IOException {
        if (inArchive) {
            Files.delete(checkout.resolve("pom.xml"));
            Files.createFile(checkout.resolve("trunkline.jar"));
        }
        String added = Files.createFile(folder.resolve("my login.jar")) + ":" + folder.resolve("bin") + "/*";
        Path own = checkout.toRealPath().resolve(inArchive ? "trunkline.jar" : "app/target/trunkline.jar");

        assertThat(javaArguments(start("-Xmx1g", added)))
                .endsWith("-Xmx1g", "-cp", own + ":" + added, Main.class.getName(), "solve", "my town.json");
    }

    @Test
    void anAddedJarThatIsMissingIsNamed() throws Exception {
        Process launcher = start("", folder + ":" + folder.resolve("my login.jar"));

        assertThat(javaArguments(launcher)).isEmpty();
        assertThat(launcher.getErrorStream())
                .asString(UTF_8)
                .contains("TRUNKLINE_CLASSPATH", "my login.jar, which does not exist");
        assertThat(launcher.waitFor()).isEqualTo(1);
    }

    @Test
    void aFailedBuildShowsItsCauseAndRunsNothing() throws Exception {
        script("mvn", "echo no compiler; exit 1");
        Process launcher = start("");
        assertThat(javaArguments(launcher)).isEmpty();
        assertThat(launcher.getErrorStream()).asString(UTF_8).contains("no compiler", "the build failed");
        assertThat(launcher.waitFor()).isEqualTo(1);
    }
}
