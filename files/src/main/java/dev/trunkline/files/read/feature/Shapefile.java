package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.BinaryForm;
import dev.trunkline.files.read.Expansion;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads a shapefile, as laid out in the "ESRI Shapefile Technical Description". Heights and measures are passed over. */
final class Shapefile {
    private static final int HEADER_BYTES = 100;
    private static final int LENGTH_AT = 24;
    private static final int TYPE_AT = 32;
    private static final int RECORD_HEADER_BYTES = 8;
    private static final int BOX_BYTES = 32;
    private static final int POSITION_BYTES = 16;

    // The types with heights or measures add 10 or 20 to these.
    private static final int NULL = 0;
    private static final int POINT = 1;
    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTI_POINT = 8;
    private static final int MULTI_PATCH = 31;

    interface SideFiles {
        byte @Nullable [] read(String extension) throws IOException;
    }

    private final ByteBuffer shapes;
    private final SideFiles sideFiles;

    Shapefile(byte[] content, SideFiles sideFiles) {
        if (content.length < HEADER_BYTES || BinaryForm.of(content) != BinaryForm.SHAPEFILE) {
            throw new BadInputException("is no shapefile, or is cut short");
        }
        this.shapes = ByteBuffer.wrap(content);
        this.sideFiles = sideFiles;
    }

    LayerChoice.Holds holds() {
        return Integer.reverseBytes(shapes.getInt(TYPE_AT)) % 10 == LINE
                ? LayerChoice.Holds.LINES
                : LayerChoice.Holds.SITES;
    }

    Layer read(Source source, List<Column> wanted) throws IOException {
        IntArrayList starts = recordStarts();
        PropertyPicker properties = new PropertyPicker(wanted);
        DbaseTable table = table(source, wanted, starts.size());
        Expansion expansion = new Expansion(source.limits());
        List<Feature> features = new ArrayList<>();
        BadRows badRows = source.badRows();
        for (int index = 0; index < starts.size(); index++) {
            if (table == null || table.offerRecord(index, properties)) {
                String place = "record " + (index + 1);
                int start = starts.getInt(index);
                int before = features.size();
                Map<Column, String> values = properties.take();
                badRows.attempt(() -> features.add(new Feature(place, shapeAt(start, place), values)));
                // An index may name one long shape again and again.
                expansion.add(
                        features.size() > before
                                ? (long) features.get(before).shape().getNumPoints() * POSITION_BYTES
                                : 0,
                        shapes.capacity());
            }
        }
        badRows.finish();
        return new Layer(Layer.Form.GEOJSON, features, system(source), "", properties.otherNames());
    }

    private @Nullable DbaseTable table(Source source, List<Column> wanted, int shapeCount) throws IOException {
        byte[] content = sideFiles.read("dbf");
        if (content == null) {
            source.note("has no .dbf file with it, so its shapes have no properties");
            return null;
        }
        DbaseTable table = new DbaseTable(content, text("cpg"), source, wanted);
        if (table.count() != shapeCount) {
            throw new BadInputException("has " + shapeCount + " shapes, but its .dbf file has " + table.count()
                    + " records; export the layer again");
        }
        return table;
    }

    private @Nullable String system(Source source) throws IOException {
        String text = text("prj");
        if (text.isEmpty()) {
            source.note("has no .prj file with it to name its coordinate system");
        }
        return text.isEmpty() ? null : text;
    }

    private String text(String extension) throws IOException {
        byte[] content = sideFiles.read(extension);
        return content == null
                ? ""
                : Source.of("its ." + extension + " file", content)
                        .read((text, storedBytes) -> new String(text.readAllBytes(), StandardCharsets.UTF_8))
                        .trim();
    }

    /** An editor may leave old records in place, so the index decides where there is one. */
    private IntArrayList recordStarts() throws IOException {
        long length = 2 * Integer.toUnsignedLong(shapes.getInt(LENGTH_AT));
        if (length > shapes.capacity()) {
            throw new BadInputException("is cut short: it has " + shapes.capacity() + " of its " + length + " bytes");
        }
        IntArrayList starts = new IntArrayList();
        byte[] index = sideFiles.read("shx");
        if (index != null && Arrays.equals(index, shapes.array())) {
            throw new BadInputException("is a shapefile's index; give the .shp file");
        }
        if (index != null && index.length > HEADER_BYTES) {
            ByteBuffer entries = ByteBuffer.wrap(index);
            for (int at = HEADER_BYTES; at + RECORD_HEADER_BYTES <= index.length; at += RECORD_HEADER_BYTES) {
                starts.add(2 * entries.getInt(at));
            }
            return starts;
        }
        for (long at = HEADER_BYTES; at + RECORD_HEADER_BYTES <= length; ) {
            starts.add((int) at);
            at += RECORD_HEADER_BYTES + 2 * Integer.toUnsignedLong(shapes.getInt((int) at + Integer.BYTES));
        }
        return starts;
    }

    private Geometry shapeAt(int start, String place) {
        try {
            ByteBuffer record = shapes.slice(start + RECORD_HEADER_BYTES, 2 * shapes.getInt(start + Integer.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN);
            return shape(record.getInt(), record);
        } catch (BadInputException e) {
            throw new BadInputException(place + ": " + e.getMessage(), e);
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            throw new BadInputException(place + ": the shape is damaged or cut short", e);
        }
    }

    private static Geometry shape(int type, ByteBuffer record) {
        if (type == NULL) {
            return Shapes.all(List.of());
        } else if (type == MULTI_PATCH) {
            return points(parts(record, true).stream().flatMap(List::stream).toList());
        }
        return switch (type < MULTI_PATCH ? type % 10 : -1) {
            case POINT -> BinaryShapes.point(record.getDouble(), record.getDouble());
            case MULTI_POINT ->
                points(positions(
                        record, record.position(record.position() + BOX_BYTES).getInt()));
            case LINE ->
                Shapes.all(parts(record, false).stream().map(Shapes::line).toList());
            case POLYGON -> polygons(parts(record, false));
            default -> throw new BadInputException("unknown shape type " + type);
        };
    }

    private static Geometry points(List<Coordinate> positions) {
        return Shapes.all(positions.stream().map(Shapes::point).toList());
    }

    private static List<List<Coordinate>> parts(ByteBuffer record, boolean haveTypes) {
        record.position(record.position() + BOX_BYTES);
        int partCount = record.getInt();
        int positionCount = record.getInt();
        IntArrayList starts = new IntArrayList();
        for (int part = 0; part < partCount; part++) {
            starts.add(record.getInt());
        }
        starts.add(positionCount);
        record.position(record.position() + (haveTypes ? partCount * Integer.BYTES : 0));
        List<Coordinate> all = positions(record, positionCount);
        return IntStream.range(0, partCount)
                .mapToObj(part -> all.subList(starts.getInt(part), starts.getInt(part + 1)))
                .toList();
    }

    private static List<Coordinate> positions(ByteBuffer record, int count) {
        return BinaryShapes.positions(record, count, 2);
    }

    /** Holes run anticlockwise. So do the outlines of some programs, but those lie in no other ring. */
    private static Geometry polygons(List<List<Coordinate>> rings) {
        List<List<List<Coordinate>>> polygons = new ArrayList<>();
        List<List<Coordinate>> largestFirst = rings.stream()
                .filter(ring -> !ring.isEmpty())
                .sorted(Comparator.comparingDouble(ring -> -Math.abs(signedArea(ring))))
                .toList();
        for (List<Coordinate> ring : largestFirst) {
            int owner = signedArea(ring) < 0 ? polygons.size() - 1 : -1;
            while (owner >= 0 && !surrounds(polygons.get(owner).get(0), ring)) {
                owner--;
            }
            if (owner >= 0) {
                polygons.get(owner).add(ring);
            } else {
                polygons.add(new ArrayList<>(List.of(ring)));
            }
        }
        return Shapes.all(polygons.stream().map(BinaryShapes::polygon).toList());
    }

    /** Positive if it runs clockwise. */
    private static double signedArea(List<Coordinate> ring) {
        return Area.ofRingSigned(ring.toArray(Coordinate[]::new));
    }

    /** A hole may touch its outline, and so may another polygon, so two positions are tried. */
    private static boolean surrounds(List<Coordinate> outline, List<Coordinate> ring) {
        Coordinate[] around = outline.toArray(Coordinate[]::new);
        return PointLocation.isInRing(ring.get(0), around) && PointLocation.isInRing(ring.get(ring.size() / 2), around);
    }
}
