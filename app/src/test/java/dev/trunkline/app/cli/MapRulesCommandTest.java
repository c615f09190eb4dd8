package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.api.files.Input;
import dev.trunkline.api.files.NetworkReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A street that is listed twice, so that the two versions of the rules give other edges and another cost. */
class MapRulesCommandTest {
    @TempDir
    Path folder;

    private Path streets;
    private Path premises;

    @BeforeEach
    void writeMap() throws IOException {
        streets = Files.writeString(folder.resolve("streets.csv"), """
            id,access,wkt
            a,private,"LINESTRING (0 0, 200 0)"
            b,private,"LINESTRING (0 0.2, 200 0.2)"
            across,,"LINESTRING (50 -90, 50 90)"
            """);
        premises = Files.writeString(folder.resolve("premises.csv"), "id,x,y\nnorth,100,10\nsouth,100,-10\n");
    }

    private Invocation call(String command, Object... more) {
        return Invocation.of(Stream.concat(
                        Stream.of(command, "--streets", streets, "--premises", premises, "--office=0,0", "--crs=local"),
                        Stream.of(more))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({"1,json,220", "1,geojson,220", "2,json,120", "2,geojson,120"})
    void verifyReadsTheMapAsTheDesignDid(int rules, String form, double cost) throws IOException {
        Path design = folder.resolve("design." + form);
        call("solve", "--map-rules", rules, "--out", design);
        NetworkReader reader = NetworkReader.create()
                .streets(Input.of(streets))
                .premises(Input.of(premises))
                .mapSetting("office", "0,0")
                .mapSetting("crs", "local");

        assertThat(call("verify", design, "--json").json().get("objective").asDouble())
                .isEqualTo(cost);
        assertThat(reader.verify(Input.of(design)).isValid()).isTrue();
        assertThat(reader.check().mapRules()).as("the reader's own rules").isEqualTo(2);
    }

    @Test
    void aDesignThatRecordsNoVersionIsTriedAsTheFirstAndThenAsTheNewest() throws IOException {
        assertThat(verifyWithoutVersion(1, "json").err()).doesNotContain("--map-rules", "not valid");
        assertThat(verifyWithoutVersion(2, "geojson").err())
                .as("its features still record it")
                .doesNotContain("--map-rules", "not valid");
        assertThat(verifyWithoutVersion(2, "json").err())
                .contains("checked by --map-rules 2")
                .doesNotContain("not valid");
        assertThat(call("verify", "--map-rules=1", folder.resolve("design.json"))
                        .exitCode())
                .isEqualTo(ExitCode.INVALID_DESIGN);
    }

    private Invocation verifyWithoutVersion(int rules, String form) throws IOException {
        Path design = folder.resolve("design." + form);
        call("solve", "--map-rules", rules, "--out", design);
        ObjectNode content = (ObjectNode) ApiClient.parse(Files.readString(design));
        assertThat(content.remove("mapRules").asInt()).isEqualTo(rules);
        return call("verify", Files.writeString(design, content.toString()));
    }

    @Test
    void aDesignSaysHowMuchOfItIsOnPrivateWays() {
        assertThat(call("solve").out()).containsPattern("Private ways +100 m");
    }

    @Test
    void checkReportsAndWritesThePlacesEvenIfNoDesignCanExist() throws IOException {
        Files.writeString(premises, "id,x,y,required\nnear,100,10,\nfar,900,900,yes\n");
        Path places = folder.resolve("places.geojson");
        Invocation check = call("check", "--out", places);

        assertThat(check.exitCode()).isZero();
        assertThat(check.out())
                .contains("2, of which 1 can be reached", "dug once", "--join-crossings", "No design can exist");
        assertThat(ApiClient.parse(Files.readString(places)).at("/features/0/geometry/coordinates"))
                .hasToString("[50.0,0.0]");
        assertThat(call("check", "--json").json().get("places")).isEqualTo(ApiClient.parse(Files.readString(places)));
        assertThat(call("check", "--out", folder.resolve("places.svg")).exitCode())
                .isEqualTo(ExitCode.BAD_INPUT);
    }
}
