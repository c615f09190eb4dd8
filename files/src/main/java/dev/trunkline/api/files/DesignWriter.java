package dev.trunkline.api.files;

import dev.trunkline.api.Design;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.export.DesignTarget;
import dev.trunkline.files.export.ExportForm;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes a design in any form that {@code --out} has. Immutable.
 *
 * <pre>{@code
 * DesignWriter.of(design).write(Path.of("design.geojson"));
 * }</pre>
 */
public final class DesignWriter {
    private final VerifiedDesign design;
    private final List<Path> inputs;

    private DesignWriter(VerifiedDesign design, List<Path> inputs) {
        this.design = design;
        this.inputs = inputs;
    }

    public static DesignWriter of(Design design) {
        return new DesignWriter(ApiBridge.get().verified(design), List.of());
    }

    /** Names the plan in what is written, in place of {@link Design#plan()}. */
    public DesignWriter withPlan(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a plan's name cannot be blank");
        }
        return new DesignWriter(design.named(name), inputs);
    }

    /** Names the files that must not be overwritten, such as those that the network was read from. */
    public DesignWriter withProtectedFiles(Path... files) {
        return new DesignWriter(design, List.of(files));
    }

    /**
     * Writes a file in the form that its extension names, or PLAN.json in an existing folder. A file is replaced whole
     * or not at all. A name such as splices.csv gives a fibre design's splice table.
     *
     * @return the file that was written
     * @throws IllegalArgumentException if the extension names no form, or the file is protected or cannot be created
     * @throws java.io.UncheckedIOException if writing fails
     */
    public Path write(Path fileOrFolder) {
        DesignTarget target = new DesignTarget(fileOrFolder, "");
        target.checkWritable(List.of(design.plan()), inputs);
        return target.write(design);
    }

    /**
     * Writes to a stream, which is left open.
     *
     * @param form a file's extension, with or without its dot, such as {@code geojson}, or {@code splices} for the splice table
     * @throws IllegalArgumentException if there is no such form, or the design has none
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void write(String form, OutputStream stream) {
        ExportForm known = ExportForm.named(form)
                .orElseThrow(() ->
                        new IllegalArgumentException("unknown form \"" + form + "\"; use " + ExportForm.extensions()));
        StreamOutput.writeBytes(bytes -> known.write(design, bytes), stream);
    }
}
