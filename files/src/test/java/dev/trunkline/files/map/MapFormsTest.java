package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.edgeIds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import crosby.binary.Osmformat;
import crosby.binary.file.BlockOutputStream;
import crosby.binary.file.FileBlock;
import dev.trunkline.core.model.Instance;
import dev.trunkline.schemas.codec.InstanceBytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One street, whose third node the extract lacks, and one building. */
class MapFormsTest {
    private static final String XML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <osm version="0.6">
              <way id="10"><nd ref="1"/><nd ref="2"/><nd ref="99"/><nd ref="3"/><nd ref="4"/><tag k="highway" v="path"/></way>
              <way id="11" action="delete"><nd ref="2"/><nd ref="3"/><tag k="highway" v="path"/></way>
              <node id="1" lat="60" lon="27"/><node id="2" lat="60" lon="27.001"/>
              <node id="3" lat="60" lon="27.002"/><node id="4" lat="60" lon="27.003"/>
              <node id="5" lat="60.0001" lon="27.001"><tag k="building" v="house"/></node>
            </osm>
            """;

    private static Instance read(byte[] streets) {
        return new TestMap().set(MapSetting.OFFICE, "27,60").streetFile(streets).read();
    }

    private static byte[] pbf() throws IOException {
        Osmformat.StringTable.Builder strings = Osmformat.StringTable.newBuilder();
        Stream.of("", "highway", "path", "building", "house")
                .map(ByteString::copyFromUtf8)
                .forEach(strings::addS);
        Osmformat.DenseNodes.Builder nodes = Osmformat.DenseNodes.newBuilder()
                .addAllId(List.of(1L, 1L, 1L, 1L, 1L))
                .addAllLat(List.of(600_000_000L, 0L, 0L, 0L, 1000L))
                .addAllLon(List.of(270_000_000L, 10_000L, 10_000L, 10_000L, -20_000L))
                .addAllKeysVals(List.of(0, 0, 0, 0, 3, 4, 0));
        Osmformat.Way.Builder way =
                Osmformat.Way.newBuilder().setId(10).addKeys(1).addVals(2).addAllRefs(List.of(1L, 1L, 97L, -96L, 1L));
        Osmformat.PrimitiveBlock block = Osmformat.PrimitiveBlock.newBuilder()
                .setStringtable(strings)
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().setDense(nodes))
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().addWays(way))
                .build();
        ByteString header = Osmformat.HeaderBlock.newBuilder()
                .addRequiredFeatures("DenseNodes")
                .build()
                .toByteString();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (BlockOutputStream blocks = new BlockOutputStream(bytes)) {
            blocks.write(FileBlock.newInstance("OSMHeader", header, null));
            blocks.write(FileBlock.newInstance("OSMData", block.toByteString(), null));
        }
        return bytes.toByteArray();
    }

    @Test
    void xmlAndPbfGiveTheSameGraphWithNoLineAcrossMissingNodes() throws IOException {
        Instance map = read(XML.getBytes(StandardCharsets.UTF_8));
        assertThat(edgeIds(map)).containsExactly("10:1", "10:2", "drop:office", "drop:node/5");
        assertThat(InstanceBytes.encode(read(pbf()))).isEqualTo(InstanceBytes.encode(map));
        assertThat(InstanceBytes.encode(read(XML.getBytes(StandardCharsets.UTF_16))))
                .isEqualTo(InstanceBytes.encode(map));
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        byte[] whole = pbf();
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 5))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(XML.substring(0, 400).getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("not valid XML");
    }

    @Test
    void geoJsonMayHoldMultiLinesAndOutlinesInAnyOrderOfFields() {
        Instance map = TestMap.local().streetFile("""
                        {'features':[
                          {'geometry':{'coordinates':[[[0,0,5],[100,0,5]],[[100,0],[100,100]]],'type':'MultiLineString'},'id':7},
                          {'properties':null,'geometry':null,'type':'Feature'},
                          {'properties':{'ID':'hall'},
                           'geometry':{'type':'MultiPolygon','coordinates':[[[[40,10],[60,10],[60,30],[40,30]]]]}}]}
                        """).read();
        assertThat(edgeIds(map)).containsExactly("7:1", "7:2", "drop:office", "drop:hall");
        assertThat(TestMap.metres(map, "drop:hall")).isEqualTo(20);
    }

    @Test
    void tablesMayHoldWellKnownTextAndRepeatedNames() {
        TestMap files = TestMap.local()
                .streetFile("WKT,id\n'LINESTRING (0 0, 90 0)',s")
                .premises("name,x,y\nMill,90,5\nMill,90,9\nLost,,");
        assertThat(edgeIds(files.read())).containsExactly("s", "drop:office", "drop:Mill", "drop:Mill#2");
        assertThat(files.notes).anyMatch(note -> note.contains("Mill#2")).anyMatch(note -> note.contains("line 4"));
    }
}
