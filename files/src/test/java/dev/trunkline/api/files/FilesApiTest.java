package dev.trunkline.api.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.api.Design;
import dev.trunkline.api.InfeasibleNetworkException;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesApiTest {
    private static final String POINTS = "id,x,y\na,0,0\nb,3,4\nc,3,14\n";
    private static final String EDGES = "from,to,cost\noffice,bakery,5\nbakery,farm,40\n";
    private static final String NODES = "id,prize,root\noffice,0,yes\nbakery,30,\nfarm,10,\n";

    @TempDir
    Path folder;

    private static Input text(String content) {
        return Input.of("given", new ByteArrayInputStream(content.getBytes(UTF_8)));
    }

    private static Design solve(NetworkReader reader) {
        return Trunkline.solve(reader.read(), Options.defaults().withThreads(1).withWorkLimit(100_000));
    }

    private static NetworkReader village() {
        return NetworkReader.create().nodes(text(NODES)).edges(text(EDGES));
    }

    private static NetworkReader points() {
        return NetworkReader.create().instance(text(POINTS));
    }

    private static void assertRefused(Runnable call, String... words) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContainingAll(words);
    }

    @Test
    void readsTablesAndPosesEachProblem() {
        assertThat(solve(village()).objective()).isEqualTo(15);
        assertThat(solve(village().root("farm")).nodes()).containsExactly("farm");
        assertThat(solve(village().problem("k-tree").term("k", 2)).objective()).isEqualTo(45);
        assertThat(solve(points().root("a").term("trench-cost", 10).term("cable-cost", 2))
                        .costs())
                .containsEntry("trench", 150.0)
                .containsEntry("cable", 40.0);
        assertThat(solve(NetworkReader.create()
                                .instance(text(EDGES))
                                .problem("directed")
                                .root("office"))
                        .objective())
                .isEqualTo(45);
        assertThatThrownBy(() -> solve(points().cutoff("6"))).isInstanceOf(InfeasibleNetworkException.class);
    }

    @Test
    void readsGzippedStp() throws IOException {
        Path file = folder.resolve("graph");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 4\nEND\nSECTION Terminals\nT 1\nT 2\nEND\nEOF\n"
                    .getBytes(UTF_8));
        }
        NetworkReader reader = NetworkReader.create().instance(Input.of(file));

        assertThat(solve(reader).objective()).isEqualTo(4);
        assertRefused(() -> reader.limit("max-nodes", 1).read(), file + ": line 2", "--max-nodes");
    }

    @Test
    void takesACodePageAndTellsWhatItAssumed() throws IOException {
        Charset polish = Charset.forName("windows-1250");
        Path file = Files.writeString(folder.resolve("edges.csv"), "from,to,cost\nKraków,Toruń,1\n", polish);
        List<String> notes = new ArrayList<>();
        NetworkReader reader = NetworkReader.create().edges(Input.of(file)).notes(notes::add);

        assertThat(solve(reader).nodes()).containsExactly("Kraków", "Toruñ");
        assertThat(notes).anyMatch(note -> note.startsWith(file.toString()) && note.contains("1252"));
        assertThat(solve(reader.encoding(polish)).nodes()).containsExactly("Kraków", "Toruń");
    }

    @Test
    void aMapWithPremisesThatCannotBeServedIsInfeasible() {
        NetworkReader map = NetworkReader.create()
                .streets(text("id,wkt\nmain,\"LINESTRING (0 0, 100 0)\"\n"))
                .premises(text("id,x,y,required\nnear,50,5,yes\nfar,50,150,yes\n"))
                .offices(text("id,x,y\nexchange,0,0\n"))
                .mapSetting("crs", "local")
                .mapSetting("max-drop", 20);

        assertThatThrownBy(map::read)
                .isInstanceOf(InfeasibleNetworkException.class)
                .hasMessageContaining("far");
    }

    @Test
    void errorsNameTheInputThePlaceAndTheCause() {
        assertRefused(
                () -> NetworkReader.create()
                        .edges(text(EDGES + "farm,mill,dear\n"))
                        .read(),
                "given: line 4",
                "dear");
        assertRefused(
                () -> NetworkReader.create()
                        .instance(Input.of(folder.resolve("absent")))
                        .read(),
                "absent: no such file");
        assertRefused(() -> NetworkReader.create().read(), "give an instance");
        assertRefused(() -> village().instance(text(POINTS)).read(), "either given or --edges");
        assertRefused(() -> village().streets(text("")).read(), "either a map or --edges");
        assertRefused(() -> points().nodes(text(NODES)).read(), "--nodes goes with --edges");
        assertRefused(() -> points().mapSetting("prize", 5).read(), "--prize goes with a map");
        assertRefused(
                () -> NetworkReader.create()
                        .streets(text(""))
                        .problem("directed")
                        .read(),
                "needs arcs");
        assertRefused(() -> village().term("k", 2).read(), "--k has no effect");
        assertRefused(() -> village().problem("k-tree").term("k", 1.5).read(), "whole number");
        assertRefused(() -> village().term("depth", 2), "\"depth\"", "trench-cost");
        assertRefused(() -> village().mapSetting("colour", "red"), "colour");
        assertRefused(() -> village().limit("max-threads", 2), "max-nodes");
    }

    @Test
    void verifiesItsOwnDesignAndAPlannersOwn() {
        Network network = village().read();
        Design design = Trunkline.solve(network);
        Path written = DesignWriter.of(design).withPlan("north/east").write(folder);

        Verification own = Verification.of(network, Input.of(written));
        Verification longer = Verification.of(network, text("{\"edges\": [{\"id\": \"1\"}, {\"id\": \"2\"}]}"));
        Verification rootless = Verification.of(network, text("{\"edges\": [{\"id\": \"2\"}]}"));

        assertThat(written).hasFileName("north_east.json");
        assertThat(own.isValid()).isTrue();
        assertThat(own.costs()).isEqualTo(design.costs());
        assertThat(longer.faults()).isEmpty();
        assertThat(longer.objective()).isEqualTo(45);
        assertThat(rootless.isValid()).isFalse();
        assertThat(rootless.faults()).isNotEmpty();
        assertRefused(() -> Verification.of(network, text("{\"edges\": [")), "given: line 1");
    }

    @Test
    void refusesATargetThatItCannotOrMustNotWrite() throws IOException {
        Path input = Files.writeString(folder.resolve("edges.csv"), EDGES);
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
        DesignWriter writer = DesignWriter.of(solve(village())).withProtectedFiles(input);

        assertRefused(() -> writer.write(link), link + ": it would overwrite an input");
        assertRefused(
                () -> writer.write(folder.resolve("design.txt")), ".json, .geojson, .gpkg, .kml, .csv, .xlsx or .svg");
        assertRefused(() -> writer.write(folder.resolve("absent/design.json")), "its folder does not exist");
        assertRefused(() -> writer.write("txt", OutputStream.nullOutputStream()), "unknown form \"txt\"");
        assertRefused(() -> IntegerProgramWriter.of(village().read()), "no integer program");
        assertRefused(() -> IntegerProgramWriter.of(points().read()).write(folder), "it is a folder");
        assertThat(input).hasContent(EDGES);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("edges.csv", "link.csv");
    }

    @Test
    void leavesAStreamOpenForMore() throws IOException {
        DesignWriter writer = DesignWriter.of(solve(village()));
        List<String> forms = List.of("json", "geojson", "csv", "svg");
        Path archive = folder.resolve("exports.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String form : forms) {
                zip.putNextEntry(new ZipEntry("streamed." + form));
                writer.write(form, zip);
            }
        }

        try (FileSystem entries = FileSystems.newFileSystem(archive)) {
            for (String form : forms) {
                assertThat(Files.readString(entries.getPath("streamed." + form)))
                        .isNotEmpty()
                        .isEqualTo(Files.readString(writer.write(entries.getPath("stored." + form))));
            }
        }
    }
}
