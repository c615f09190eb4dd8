package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that a release's {@code solve} wrote, beside today's commands. */
class ReleasedDesignFilesTest {
    static Stream<Arguments> plans() {
        return Release.all().stream()
                .flatMap(release -> release.solvedPlans().stream().map(plan -> Arguments.of(release, plan)));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void verifyAcceptsEachFormAtItsObjective(Release release, String plan) throws IOException {
        JsonNode design = json(release.designFile(plan, "json"));
        double objective = design.get("objective").asDouble();
        for (String form : List.of("json", "geojson")) {
            Invocation verify = run("verify", release, plan, release.designFile(plan, form), "--json");

            assertThat(verify.exitCode()).as("%s: %s", form, verify).isZero();
            assertThat(verify.json().get("objective").asDouble()).isCloseTo(objective, withinPercentage(1e-7));
        }
    }

    /** Values are compared by {@link ReleasedTopicsTest}, since a solver is free to find another tree. */
    @ParameterizedTest
    @MethodSource("plans")
    void solveWritesEveryFieldAndColumn(Release release, String plan, @TempDir Path folder) {
        Path json = folder.resolve("design.json");
        Path geoJson = folder.resolve("design.geojson");
        Path csv = folder.resolve("design.csv");

        Invocation solve =
                run("solve", release, plan, "--time-limit=500ms", "--out", json, "--out", geoJson, "--out", csv);

        assertThat(solve.exitCode()).as(solve.err()).isZero();
        assertThat(Losses.ofFields(json(release.designFile(plan, "json")), json(json)))
                .isEmpty();
        assertThat(Losses.ofFields(json(release.designFile(plan, "geojson")), json(geoJson)))
                .isEmpty();
        assertThat(header(csv)).startsWith(header(release.designFile(plan, "csv")));
    }

    private static Invocation run(String command, Release release, String plan, Object... more) {
        return Invocation.of(Stream.of(Stream.of(command), release.instanceArguments(plan), Stream.of(more))
                .flatMap(words -> words)
                .toArray());
    }

    private static JsonNode json(Path file) {
        return ApiClient.parse(Release.read(file));
    }

    private static String header(Path csv) {
        return Release.read(csv).lines().findFirst().orElseThrow();
    }
}
