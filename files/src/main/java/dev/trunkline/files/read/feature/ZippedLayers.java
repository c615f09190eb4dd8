package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Archive;
import dev.trunkline.files.read.Portion;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.LayerChoice.Candidate;
import dev.trunkline.files.read.table.Column;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Reads a map's layer from a zip archive: a workbook, shapefiles, a KMZ, or files of the other formats. */
final class ZippedLayers {
    private final Archive archive;
    private final Source source;
    private final List<Column> wanted;
    private final OsmScope scope;

    private ZippedLayers(Archive archive, Source source, List<Column> wanted, OsmScope scope) {
        this.scope = scope;
        this.archive = archive;
        this.source = source;
        this.wanted = wanted;
    }

    static Layer read(byte[] content, Source source, List<Column> wanted, OsmScope scope) throws IOException {
        Archive archive = new Archive(content, source.limits());
        return archive.isWorkbook() || archive.names().contains("content.xml")
                ? TableFeatures.parse(new ByteArrayInputStream(content), source, wanted)
                : new ZippedLayers(archive, source, wanted, scope).read();
    }

    private Layer read() throws IOException {
        List<String> shapefiles = archive.namesEnding(".shp");
        if (!shapefiles.isEmpty()) {
            return LayerChoice.read(
                    shapefiles.stream().map(name -> shapefile(name, shapefiles)).toList(), source);
        }
        // A KMZ's first document may do no more than link to the others.
        KmlParser kml = new KmlParser(source, wanted);
        List<String> documents = archive.namesEnding(".kml");
        for (String name : documents) {
            Source.of(name, archive.unpack(name))
                    .withLimits(source.limits())
                    .read((text, storedBytes) -> kml.read(text));
        }
        return documents.isEmpty() ? otherFile() : kml.toLayer(documents.size() > 1);
    }

    private Candidate shapefile(String path, List<String> all) {
        Shapefile shapes =
                within(path, () -> new Shapefile(archive.unpack(path), extension -> archive.sideFile(path, extension)));
        return new Candidate(
                layerName(path, all), shapes.holds(), () -> within(path, () -> shapes.read(source, wanted)));
    }

    private Layer otherFile() throws IOException {
        List<String> files = archive.namesEnding(".gpkg", ".geojson", ".json", ".osm", ".pbf", ".csv");
        if (files.isEmpty()) {
            throw new BadInputException("is a zip archive with no map in it"
                    + (archive.namesEnding(".gdbtable").isEmpty()
                            ? ""
                            : " but a file geodatabase; export the layer as a GeoPackage"));
        } else if (files.size() == 1 && !archive.namesEnding(".gpkg").isEmpty()) {
            return member(files.get(0), source.portion());
        }
        Portion whole = new Portion("", source.portion().subject());
        return LayerChoice.read(
                files.stream()
                        .map(path -> new Candidate(
                                layerName(path, files), LayerChoice.Holds.ANYTHING, () -> member(path, whole)))
                        .toList(),
                source);
    }

    private Layer member(String path, Portion portion) {
        byte[] content = archive.unpack(path);
        Source member = source.member(content, portion);
        return Source.of(Archive.fileName(path), content)
                .withLimits(source.limits())
                .read((text, storedBytes) -> LayerReader.parse(text, member, wanted, scope));
    }

    /** The file's name without its extension, and with its folder only where that tells two apart. */
    private static String layerName(String path, List<String> all) {
        String file = Archive.fileName(path);
        String name = all.stream()
                                .filter(other -> Archive.fileName(other).equalsIgnoreCase(file))
                                .count()
                        > 1
                ? path
                : file;
        return name.substring(0, name.lastIndexOf('.'));
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    private static <T> T within(String path, Step<T> step) {
        try {
            return step.run();
        } catch (IOException | BadInputException e) {
            throw new BadInputException(Archive.fileName(path) + ": " + e.getMessage(), e);
        }
    }
}
