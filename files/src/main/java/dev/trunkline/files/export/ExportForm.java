package dev.trunkline.files.export;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.picture.DesignPicture;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The forms in which any design can be taken away. Each is text, to be stored as UTF-8. */
public enum ExportForm {
    JSON("application/json"),
    GEOJSON("application/geo+json"),
    CSV("text/csv"),
    SVG("image/svg+xml");

    private final String mediaType;

    ExportForm(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<ExportForm> ofFile(String name) {
        return Arrays.stream(values())
                .filter(form -> name.toLowerCase(Locale.ROOT).endsWith(form.extension()))
                .findFirst();
    }

    /** Every form's extension, listed for a sentence. */
    public static String extensions() {
        return Arrays.stream(values())
                .map(ExportForm::extension)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " or ");
    }

    /** With its dot. */
    public String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    /** Leaves the target open. */
    public void write(VerifiedDesign design, Writer target) throws IOException {
        switch (this) {
            case JSON -> DesignJson.write(design, target);
            case GEOJSON -> DesignGeoJson.write(design, target);
            case CSV -> BillCsv.write(design, target);
            case SVG -> DesignPicture.write(design, target);
        }
    }
}
