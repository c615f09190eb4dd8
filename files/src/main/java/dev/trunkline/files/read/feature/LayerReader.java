package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.JsonCursor;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.TextInput;
import dev.trunkline.files.read.table.Column;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads features from GeoJSON, OpenStreetMap's XML or PBF, or CSV. The content decides, never the name. */
public final class LayerReader {
    private static final int HEAD_BYTES = 256;

    private LayerReader() {}

    public static Layer read(Source source, List<Column> wanted) {
        return source.read((content, storedBytes) -> parse(content, source, wanted));
    }

    private static Layer parse(BufferedInputStream content, Source source, List<Column> wanted) throws IOException {
        content.mark(HEAD_BYTES);
        String head = new String(content.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        content.reset();
        refuseOtherFormats(head);
        OsmData osm = new OsmData(wanted);
        int first = TextInput.firstVisibleByte(content);
        if (first == 0 && head.contains("OSMHeader")) {
            new OsmPbfParser(osm, source.limits()).read(content);
        } else if (first == '<') {
            OsmXmlParser.parse(content, head, osm);
        } else if (first == '{' || first == '[') {
            return JsonCursor.parse(content, source.limits(), json -> new GeoJsonParser(json, wanted).parse());
        } else {
            return TableFeatures.parse(content, source, wanted);
        }
        return osm.toLayer(source);
    }

    private static void refuseOtherFormats(String head) {
        if (head.startsWith("SQLite format") || head.startsWith("\0\0'\n")) {
            throw new BadInputException("is a GeoPackage or a shapefile; export the layer as GeoJSON");
        }
        if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
            throw new BadInputException("is compressed with bzip2; unpack it, or compress with gzip");
        }
    }
}
