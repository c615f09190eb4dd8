package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.api.Design;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import dev.trunkline.api.files.DesignWriter;
import dev.trunkline.api.files.Input;
import dev.trunkline.api.files.IntegerProgramWriter;
import dev.trunkline.api.files.NetworkReader;
import dev.trunkline.files.export.ExportForm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The Java API and the command line give the same for the same files. */
class JavaApiParityTest {
    private static final Path STREETS = Path.of("../examples/alderford/streets.geojson");
    private static final Path PREMISES = Path.of("../examples/alderford/premises.csv");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"JSON", "GEOJSON", "KML", "CSV", "SVG"})
    void aMapGivesTheSameNotesDesignAndExport(ExportForm form) throws IOException {
        Path expected = folder.resolve("command" + form.extension());
        Invocation solved = Invocation.of(
                "solve",
                "--streets",
                STREETS,
                "--premises",
                PREMISES,
                "--office=-2.6,52.3",
                "--prize=1800",
                "--cost-per-metre=40",
                "--drop-cost-per-metre=15",
                "--algorithm=fgw",
                "--threads=1",
                "--json",
                "--quiet",
                "--out",
                expected);

        List<String> notes = new ArrayList<>();
        Network network = NetworkReader.create()
                .streets(Input.of(STREETS))
                .premises(Input.of(PREMISES))
                .mapSetting("office", "-2.6,52.3")
                .mapSetting("prize", 1800)
                .mapSetting("cost-per-metre", 40)
                .mapSetting("drop-cost-per-metre", 15)
                .notes(notes::add)
                .read();
        Design design =
                Trunkline.solve(network, Options.defaults().withAlgorithm("fgw").withThreads(1));
        Path written = DesignWriter.of(design).withPlan("alderford").write(folder.resolve("api" + form.extension()));

        assertThat(design.objective()).isEqualTo(solved.json().get("objective").asDouble());
        assertThat(withoutTime(written)).isEqualTo(withoutTime(expected));
        assertThat(solved.err().lines())
                .zipSatisfy(notes, (line, note) -> assertThat(line).endsWith(note));
    }

    @Test
    void pointsGiveTheSameIntegerProgram() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "x,y\n0,0\n3,4\n4,3\n9,9\n");
        Path written = folder.resolve("points.mps");

        IntegerProgramWriter.of(NetworkReader.create()
                        .instance(Input.of(points))
                        .term("trench-cost", 5)
                        .cutoff("70%")
                        .read())
                .write(written);

        assertThat(Files.readString(written))
                .contains("ENDATA")
                .isEqualTo(Invocation.of("export-mip", points, "--trench-cost=5", "--cutoff=70%")
                        .out());
    }

    private static String withoutTime(Path file) throws IOException {
        return Files.readString(file).replaceAll("\"solveSeconds\":[^,}]+", "");
    }
}
