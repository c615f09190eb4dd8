package dev.trunkline.files.map;

import dev.trunkline.core.model.Edges;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Takes out the stretches of street that repeat another, so that one trench serves the homes on both sides. Lines are
 * taken in order of preference, and each loses what those before it cover. Whatever met a lost stretch is joined to the
 * one that covers it, so that nothing is cut off.
 */
final class Overlaps {
    /** Lines this near are the same but for rounding, however short their common stretch. */
    private static final double SAME_LINE = 0.05;

    private static final double WIDEST = 5;

    /** A looser overlap counts if it is a whole line or this many widths long. Streets that fork part sooner. */
    private static final double LEAST_WIDTHS = 15;

    /** The cosine of the widest angle between lines that run together. */
    private static final double PARALLEL = 0.9;

    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final Ruler ruler;
    private final Findings findings;
    private final double width;
    private final IdentityHashMap<Segment, List<Stretch>> stretchesBySegment = new IdentityHashMap<>();
    private double repeatedMetres;

    /** Two fractions of a segment, and the segment that stands for what lies between: a part of it, or its cover. */
    private record Stretch(double from, double to, Segment standIn, boolean isKept, boolean isExact) {}

    Overlaps(StreetMesh mesh, SegmentIndex index, Ruler ruler, double tolerance, Findings findings) {
        this.mesh = mesh;
        this.index = index;
        this.ruler = ruler;
        this.findings = findings;
        this.width = Math.max(SAME_LINE, Math.min(WIDEST, tolerance));
    }

    /** Returns whether the mesh has changed. */
    boolean remove() {
        linesByPreference().forEach(this::trim);
        if (repeatedMetres == 0) {
            return false;
        }
        List<Segment> before = List.copyOf(mesh.segments());
        List<Runnable> connections = connections(before);
        mesh.keepOnly(before.stream()
                .flatMap(segment -> stretches(segment).stream())
                .filter(Stretch::isKept)
                .map(Stretch::standIn)
                .toList());
        connections.forEach(Runnable::run);
        findings.assumed("Streets that repeat or overlap others are dug once: " + Ruler.showDistance(repeatedMetres)
                + " in " + findings.count(Finding.REPEATED_STREET) + " of the lines");
        return true;
    }

    private List<Stretch> stretches(Segment segment) {
        return stretchesBySegment.getOrDefault(segment, List.of());
    }

    /** A duct comes first, then a public street, then the cheaper one. A line that doubles back counts as two. */
    private List<List<Segment>> linesByPreference() {
        List<List<Segment>> lines = new ArrayList<>();
        IdentityHashMap<Street, Float> rates = new IdentityHashMap<>();
        int[] lineByVertex = new int[mesh.vertices().size()];
        Segment last = null;
        for (Segment segment : mesh.segments()) {
            boolean isSameStreet = rates.containsKey(segment.street);
            if (!isSameStreet) {
                rates.put(segment.street, (float) segment.street.rateAlong(ruler));
            }
            if (last == null
                    || !isSameStreet
                    || last.end.index != segment.start.index
                    || lineByVertex[segment.end.index] == lines.size()
                    || cosine(last, segment) < -PARALLEL) {
                lines.add(new ArrayList<>());
            }
            lines.get(lines.size() - 1).add(segment);
            lineByVertex[segment.start.index] = lines.size();
            last = segment;
        }
        lines.sort(Comparator.comparing(
                line -> line.get(0).street,
                Comparator.<Street, Boolean>comparing(street -> street.status() != Edges.BUILT)
                        .thenComparing(street -> street.names().isPrivate())
                        .thenComparing(street -> rates.getOrDefault(street, 0f))
                        .thenComparing(street -> street.build() == Street.Build.SQUARE)));
        return lines;
    }

    private static double cosine(Segment first, Segment second) {
        LineSegment a = first.flat;
        LineSegment b = second.flat;
        return ((a.p1.x - a.p0.x) * (b.p1.x - b.p0.x) + (a.p1.y - a.p0.y) * (b.p1.y - b.p0.y))
                / (first.length * second.length);
    }

    private void trim(List<Segment> line) {
        List<List<Stretch>> covers = line.stream().map(this::covers).toList();
        if (covers.stream().anyMatch(found -> !found.isEmpty())) {
            dropShortRuns(line, covers);
        }
        double metres = 0;
        MapReport.Place place = null;
        for (int i = 0; i < line.size(); i++) {
            Segment segment = line.get(i);
            stretchesBySegment.put(segment, withKeptParts(segment, covers.get(i)));
            for (Stretch cover : covers.get(i)) {
                metres += (cover.to - cover.from) * segment.length / ruler.flatLength(1, segment.start.position);
                place = place != null
                        ? place
                        : new MapReport.Place(
                                Finding.REPEATED_STREET,
                                segment.street.title() + " repeats " + cover.standIn.street.title(),
                                mesh.along(segment, (cover.from + cover.to) / 2));
            }
        }
        if (place != null) {
            repeatedMetres += metres;
            findings.mark(place.kind(), place.message() + " for " + Ruler.showDistance(metres), place.position());
        }
    }

    /** The stretches of the segment that earlier lines cover, in order. Slivers between them count as covered. */
    private List<Stretch> covers(Segment segment) {
        double margin = ruler.flatLength(width, segment.start.position);
        List<Stretch> found = new ArrayList<>();
        for (Segment other : index.around(segment, margin)) {
            if (mayCover(other, segment, margin)) {
                for (Stretch stretch : stretches(other)) {
                    Stretch cover = stretch.isKept ? cover(segment, stretch.standIn, margin) : null;
                    if (cover != null) {
                        found.add(cover);
                    }
                }
            }
        }
        if (found.isEmpty()) {
            return found;
        }
        found.sort(Comparator.comparingDouble(Stretch::from)
                .thenComparing(cover -> !cover.isExact)
                .thenComparingDouble(cover -> -cover.to));
        Optional<Stretch> same = found.stream()
                .filter(cover -> cover.isExact && cover.from == 0 && cover.to == 1)
                .findFirst();
        return tiled(same.map(List::of).orElse(found), margin / segment.length);
    }

    private static boolean mayCover(Segment other, Segment segment, double margin) {
        boolean runsAlong = segment.length <= 2 * margin || Math.abs(cosine(segment, other)) >= PARALLEL;
        return runsAlong && other.street.level().equals(segment.street.level()) && other.isOpen() == segment.isOpen();
    }

    private static List<Stretch> tiled(List<Stretch> found, double sliver) {
        List<Stretch> tiles = new ArrayList<>();
        double reached = 0;
        for (Stretch cover : found) {
            if (cover.to > reached) {
                double from = cover.from - reached <= sliver ? reached : cover.from;
                reached = 1 - cover.to <= sliver ? 1 : cover.to;
                tiles.add(new Stretch(from, reached, cover.standIn, false, cover.isExact));
            }
        }
        return tiles;
    }

    /** The stretch that lies abreast of the other segment, if it keeps within the margin of it throughout. */
    private static @Nullable Stretch cover(Segment segment, Segment other, double margin) {
        LineSegment line = segment.flat;
        double first = line.segmentFraction(other.flat.p0);
        double second = line.segmentFraction(other.flat.p1);
        double from = Math.min(first, second);
        double to = Math.max(first, second);
        if ((to - from) * segment.length > SAME_LINE && Math.abs(cosine(segment, other)) >= PARALLEL) {
            double offset =
                    Math.max(other.flat.distance(line.pointAlong(from)), other.flat.distance(line.pointAlong(to)));
            return offset <= margin ? new Stretch(from, to, other, false, offset <= SAME_LINE) : null;
        }
        // A segment shorter than the margin may point anywhere, as in a copy whose vertices have been rounded.
        boolean isSpeck = segment.length <= 2 * margin
                && Math.max(other.flat.distance(line.p0), other.flat.distance(line.p1)) <= margin;
        return isSpeck
                ? new Stretch(0, 1, other, false, segment.touches(other.start) && segment.touches(other.end))
                : null;
    }

    /** Forgets the loose covers of each unbroken run that is too short to be a repeat. */
    private void dropShortRuns(List<Segment> line, List<List<Stretch>> covers) {
        double margin = ruler.flatLength(width, line.get(0).start.position);
        double whole = line.stream().mapToDouble(segment -> segment.length).sum();
        Set<Stretch> doubtful = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Stretch> run = new ArrayList<>();
        double runLength = 0;
        double reached = 0;
        for (int i = 0; i < line.size(); i++) {
            for (Stretch cover : covers.get(i)) {
                if (i + cover.from > reached) {
                    run.clear();
                    runLength = 0;
                }
                run.add(cover);
                doubtful.add(cover);
                runLength += (cover.to - cover.from) * line.get(i).length;
                reached = i + cover.to;
                if (runLength >= LEAST_WIDTHS * margin || (runLength > whole - SAME_LINE && whole > 2 * margin)) {
                    run.forEach(doubtful::remove);
                    run.clear();
                }
            }
        }
        covers.forEach(found -> found.removeIf(cover -> !cover.isExact && doubtful.contains(cover)));
    }

    private List<Stretch> withKeptParts(Segment segment, List<Stretch> covers) {
        List<Stretch> all = new ArrayList<>(1);
        double reached = 0;
        for (Stretch cover : covers) {
            if (cover.from > reached) {
                all.add(kept(segment, reached, cover.from));
            }
            all.add(cover);
            reached = cover.to;
        }
        if (reached < 1) {
            all.add(kept(segment, reached, 1));
        }
        return all;
    }

    private Stretch kept(Segment segment, double from, double to) {
        return new Stretch(from, to, mesh.part(segment, from, to), true, true);
    }

    /** The steps that connect the stand-ins of whatever was connected: along each segment, and at each vertex. */
    private List<Runnable> connections(List<Segment> segments) {
        List<Runnable> steps = new ArrayList<>();
        for (Segment segment : segments) {
            List<Stretch> stretches = stretches(segment);
            for (int i = 1; i < stretches.size(); i++) {
                connect(
                        stretches.get(i - 1).standIn,
                        stretches.get(i).standIn,
                        mesh.along(segment, stretches.get(i).from),
                        steps);
            }
        }
        for (Vertex vertex : mesh.vertices()) {
            if (vertex.segments.stream().allMatch(this::isWhole)) {
                continue;
            }
            List<Segment> standIns = vertex.segments.stream()
                    .map(segment -> stretches(segment)
                            .get(
                                    segment.start.index == vertex.index
                                            ? 0
                                            : stretches(segment).size() - 1)
                            .standIn)
                    .toList();
            for (int i = 1; i < standIns.size(); i++) {
                connect(standIns.get(0), standIns.get(i), vertex.position, steps);
            }
        }
        return steps;
    }

    private boolean isWhole(Segment segment) {
        return stretches(segment).size() == 1 && stretches(segment).get(0).isKept;
    }

    private void connect(Segment first, Segment second, Coordinate position, List<Runnable> steps) {
        Coordinate flat = ruler.flat(position);
        double near = ruler.flatLength(3 * width, position);
        boolean isConnected = (second.touches(first.start) && second.touches(first.end))
                || Stream.of(first.start, first.end)
                        .anyMatch(end -> second.touches(end) && end.flat.distance(flat) <= near);
        if (!isConnected) {
            steps.add(() -> mesh.connect(first, second, position));
        }
    }
}
