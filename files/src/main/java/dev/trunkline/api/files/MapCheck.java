package dev.trunkline.api.files;

import dev.trunkline.files.export.MapReportJson;
import dev.trunkline.files.map.MapReport;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/** What was read of a map, and what was assumed, left out or found suspect, as {@code trunkline check} reports it. Immutable. */
public final class MapCheck {
    private final MapReport report;

    /**
     * A place that deserves a look.
     *
     * @param kind such as {@code gap} or {@code crossing}
     * @param x the longitude or, on a local grid, metres east; not a number for a row with no position
     * @param y the latitude or metres north, likewise
     */
    public record Place(String kind, String message, double x, double y) {}

    MapCheck(MapReport report) {
        this.report = report;
    }

    /** The version of the rules by which the map was read. */
    public int mapRules() {
        return report.rules();
    }

    public int streets() {
        return report.totals().streets();
    }

    /** The length of the streets, with each stretch counted once. */
    public double streetMetres() {
        return report.totals().streetMetres();
    }

    public int obstacles() {
        return report.totals().obstacles();
    }

    public int offices() {
        return report.totals().offices();
    }

    public int premises() {
        return report.totals().premises();
    }

    public double homes() {
        return report.totals().homes();
    }

    /** The homes that an office can reach or, with no office, the longest network of streets. */
    public double reachableHomes() {
        return report.totals().reachableHomes();
    }

    /** Sentences for people, as are those of {@link #leftOut} and {@link #suspect}. */
    public List<String> assumed() {
        return report.assumed();
    }

    public List<String> leftOut() {
        return report.leftOut();
    }

    public List<String> suspect() {
        return report.suspect();
    }

    /** The gravest kinds first, and at most 5,000 of each. */
    public List<Place> places() {
        return report.places().stream()
                .map(place -> {
                    Coordinate at =
                            Objects.requireNonNullElse(place.position(), new Coordinate(Double.NaN, Double.NaN));
                    return new Place(place.kind().label(), place.message(), at.x, at.y);
                })
                .toList();
    }

    /**
     * Writes the whole report as JSON to a stream, which is left open.
     *
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void writeJson(OutputStream stream) {
        StreamOutput.write(writer -> MapReportJson.write(report, writer), stream);
    }

    /**
     * Writes the places as GeoJSON to a stream, which is left open.
     *
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void writePlaces(OutputStream stream) {
        StreamOutput.write(writer -> MapReportJson.writePlaces(report, writer), stream);
    }

    @Override
    public String toString() {
        return "MapCheck[" + report.totals() + ", suspect=" + suspect() + "]";
    }
}
