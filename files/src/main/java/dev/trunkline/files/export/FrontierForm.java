package dev.trunkline.files.export;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.picture.FrontierChart;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The forms in which a whole frontier can be taken away. Each is text. */
public enum FrontierForm {
    JSON("application/json"),
    CSV("text/csv; charset=utf-8"),
    SVG("image/svg+xml; charset=utf-8");

    public static final String EXTENSIONS = ".json, .csv or .svg";

    private final String mediaType;

    FrontierForm(String mediaType) {
        this.mediaType = mediaType;
    }

    /** By a file's name, or by its extension with or without the dot. */
    public static Optional<FrontierForm> of(String name) {
        return Arrays.stream(values())
                .filter(form -> ("." + name).toUpperCase(Locale.ROOT).endsWith("." + form.name()))
                .findFirst();
    }

    public String mediaType() {
        return mediaType;
    }

    /** Leaves the target open. */
    public void write(List<VerifiedDesign> points, Writer target) throws IOException {
        switch (this) {
            case JSON -> SeriesJson.write(points, target);
            case CSV -> SeriesSheet.writeCsv(points, target);
            case SVG -> FrontierChart.write(points, target);
        }
    }
}
