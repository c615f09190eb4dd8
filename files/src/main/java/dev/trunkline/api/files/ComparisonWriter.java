package dev.trunkline.api.files;

import dev.trunkline.api.Design;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.compare.Comparison;
import dev.trunkline.core.compare.Side;
import dev.trunkline.files.export.ComparisonJson;
import java.io.OutputStream;

/** Writes how a second design differs from a first, as {@code trunkline compare} does. Immutable. */
public final class ComparisonWriter {
    private final Comparison comparison;

    private ComparisonWriter(Comparison comparison) {
        this.comparison = comparison;
    }

    public static ComparisonWriter of(Design first, Design second) {
        return new ComparisonWriter(Comparison.of(
                Side.of(ApiBridge.get().verified(first)),
                Side.of(ApiBridge.get().verified(second))));
    }

    /**
     * Writes the figures and the lists to a stream, which is left open.
     *
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void writeJson(OutputStream stream) {
        StreamOutput.write(writer -> ComparisonJson.write(comparison, writer), stream);
    }

    /** The same for what differs on the map. */
    public void writeGeoJson(OutputStream stream) {
        StreamOutput.write(writer -> ComparisonJson.writeGeoJson(comparison, writer), stream);
    }
}
