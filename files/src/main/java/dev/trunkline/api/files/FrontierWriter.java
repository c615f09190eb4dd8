package dev.trunkline.api.files;

import dev.trunkline.api.Frontier;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.export.FrontierForm;
import dev.trunkline.files.export.OutputFile;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes a frontier's table as CSV or JSON, or its chart as SVG. {@link DesignWriter} writes each of its designs. Immutable. */
public final class FrontierWriter {
    private final List<VerifiedDesign> points;

    private FrontierWriter(List<VerifiedDesign> points) {
        this.points = points;
    }

    public static FrontierWriter of(Frontier frontier) {
        return new FrontierWriter(frontier.points().stream()
                .map(point -> ApiBridge.get().verified(point.design()))
                .toList());
    }

    /** Names the plan in what is written. */
    public FrontierWriter withPlan(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a plan's name cannot be blank");
        }
        return new FrontierWriter(
                points.stream().map(point -> point.named(name)).toList());
    }

    /**
     * Writes a file in the form that its extension names. It is replaced whole or not at all.
     *
     * @throws IllegalArgumentException if the extension names no form, or the file cannot be created
     * @throws java.io.UncheckedIOException if writing fails
     */
    public void write(Path file) {
        OutputFile.Content content = content(file.toString());
        OutputFile output = new OutputFile(file, file.toString());
        output.checkWritable(List.of());
        output.write(content);
    }

    /** The same to a stream, which is left open. The form is {@code csv}, {@code json} or {@code svg}. */
    public void write(String form, OutputStream stream) {
        StreamOutput.write(content(form), stream);
    }

    private OutputFile.Content content(String name) {
        FrontierForm form = FrontierForm.of(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "\"" + name + "\" names no form of a frontier; use " + FrontierForm.EXTENSIONS));
        return writer -> form.write(points, writer);
    }
}
