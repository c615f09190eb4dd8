package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Archive;
import dev.trunkline.files.read.Portion;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.LayerChoice.Candidate;
import dev.trunkline.files.read.table.Column;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads a map's layer from a zip archive: a workbook, shapefiles, a KMZ, or files of the other formats. */
final class ZippedLayers {
    /** Downloads come with JSON files of metadata, which have none of these. */
    private static final Pattern MAP_IN_JSON =
            Pattern.compile("(?i)\"(features|geometry|coordinates|elements|networks|spans|nodes)\"");

    private static final String[] OTHER_FILES = {".gpkg", ".geojson", ".geojsonl", ".json", ".osm", ".pbf", ".csv"};
    private static final int HEAD_BYTES = 1 << 16;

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
            return amongShapefiles(shapefiles);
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

    /** Another file is read only if it is named, or no shapefile holds what is wanted. */
    private Layer amongShapefiles(List<String> paths) throws IOException {
        List<Candidate> layers = new ArrayList<>(
                paths.stream().map(path -> shapefile(path, paths)).toList());
        List<String> others = archive.namesEnding(OTHER_FILES);
        if (source.portion().isNamed()) {
            layers.addAll(members(others));
        } else if (!LayerChoice.anyFits(layers, source.portion().subject())) {
            layers.addAll(members(withoutMetadata(others)));
        }
        return LayerChoice.read(layers, source);
    }

    private Candidate shapefile(String path, List<String> all) {
        Shapefile shapes =
                within(path, () -> new Shapefile(archive.unpack(path), extension -> archive.sideFile(path, extension)));
        return new Candidate(
                layerName(path, all), shapes.holds(), () -> within(path, () -> shapes.read(source, wanted)));
    }

    private Layer otherFile() throws IOException {
        List<String> files = withoutMetadata(archive.namesEnding(OTHER_FILES));
        if (files.isEmpty()) {
            throw noMap();
        }
        Portion portion = source.portion();
        List<Candidate> members = members(files);
        List<String> packages = archive.namesEnding(".gpkg");
        boolean namesLayer = portion.isNamed()
                && members.stream().noneMatch(member -> member.name().equalsIgnoreCase(portion.layer()));
        return packages.size() == 1 && (files.size() == 1 || namesLayer)
                ? member(packages.get(0), portion)
                : LayerChoice.read(members, source);
    }

    private BadInputException noMap() {
        List<String> inner = archive.namesEnding(".zip", ".shz", ".kmz", ".xlsx");
        if (!inner.isEmpty()) {
            return new BadInputException("holds " + Quote.of(Archive.fileName(inner.get(0)))
                    + ", which is itself an archive; unpack that file, and give it");
        }
        return new BadInputException("is a zip archive with no map in it"
                + (archive.namesEnding(".gdbtable").isEmpty()
                        ? ""
                        : " but a file geodatabase; export the layer as a GeoPackage"));
    }

    private List<String> withoutMetadata(List<String> files) {
        return files.size() < 2
                ? files
                : files.stream()
                        .filter(path -> !path.toLowerCase(Locale.ROOT).endsWith(".json")
                                || MAP_IN_JSON
                                        .matcher(archive.head(path, HEAD_BYTES))
                                        .find())
                        .toList();
    }

    private List<Candidate> members(List<String> files) {
        Portion whole = new Portion("", source.portion().subject());
        return files.stream()
                .map(path ->
                        new Candidate(layerName(path, files), LayerChoice.Holds.ANYTHING, () -> member(path, whole)))
                .toList();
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
