package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BinaryForm;
import dev.trunkline.files.read.JsonCursor;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.TextInput;
import dev.trunkline.files.read.table.Column;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;

/** Reads features from a file in any of a map's formats. The content decides, never the name. */
public final class LayerReader {
    private static final int HEAD_BYTES = 1 << 16;

    private LayerReader() {}

    public static Layer read(Source source, List<Column> wanted, OsmScope scope) {
        return source.read((content, storedBytes) -> BinaryForm.of(content) == BinaryForm.ZIP
                ? ZippedLayers.read(content.readAllBytes(), source, wanted, scope)
                : parse(content, source, wanted, scope));
    }

    /** Reads anything but an archive, so that none is opened within another. */
    static Layer parse(BufferedInputStream content, Source source, List<Column> wanted, OsmScope scope)
            throws IOException {
        BinaryForm form = BinaryForm.of(content);
        String head = TextInput.head(content, HEAD_BYTES);
        int first = TextInput.firstVisibleByte(content);
        if (form == BinaryForm.GEOPACKAGE) {
            return GeoPackageReader.read(content, source, wanted);
        } else if (first == '<' && KmlParser.begins(head)) {
            return new KmlParser(source, wanted).read(content).toLayer(false);
        }
        source.portion().requireUnnamed();
        if (form == BinaryForm.SHAPEFILE) {
            return new Shapefile(content.readAllBytes(), source::sideFile).read(source, wanted);
        } else if (form != BinaryForm.NONE) {
            throw form.refusal();
        }
        refuseOtherFormats(head, source);
        OsmData osm = new OsmData(wanted, scope);
        if (first == 0 && head.contains("OSMHeader")) {
            new OsmPbfParser(osm, source.limits()).read(content);
        } else if (first == '<') {
            OsmXmlParser.parse(content, osm);
        } else if (first == '{' && OfdsParser.begins(head)) {
            return JsonCursor.parse(content, source.limits(), json -> new OfdsParser(json, source, wanted).parse());
        } else if (first == '{' || first == '[') {
            return JsonCursor.parse(
                    content, source.limits(), json -> new GeoJsonParser(json, source, wanted, osm).parse());
        } else {
            return TableFeatures.parse(content, source, wanted);
        }
        return osm.toLayer(source);
    }

    private static void refuseOtherFormats(String head, Source source) {
        if (source.name().matches("(?is).*\\.(dbf|prj|cpg)")
                && (head.startsWith("\3") || !head.strip().contains("\n"))) {
            throw new BadInputException("is a shapefile's side file; give the .shp file too");
        }
        if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
            throw new BadInputException("is compressed with bzip2; unpack it, or compress with gzip");
        }
    }
}
