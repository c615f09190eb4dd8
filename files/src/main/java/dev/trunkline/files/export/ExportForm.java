package dev.trunkline.files.export;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.picture.DesignPicture;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The forms in which a design can be taken away. Each is text, to be stored as UTF-8. */
public enum ExportForm {
    JSON("application/json"),
    GEOJSON("application/geo+json"),
    CSV("text/csv"),
    SVG("image/svg+xml"),
    /** The splice table, which only a fibre design has. */
    SPLICES("text/csv");

    private static final Pattern SPLICE_TABLE =
            Pattern.compile("(^|[^a-z])splic(es?|ing)([^a-z/\\\\][^/\\\\]*)?\\.csv$");

    private final String mediaType;

    ExportForm(String mediaType) {
        this.mediaType = mediaType;
    }

    /** A form by its extension, with or without the dot, or the splice table by its name. */
    public static Optional<ExportForm> named(String form) {
        return ofFile("." + form).or(() -> ofFile(form + CSV.extension()).filter(SPLICES::equals));
    }

    /** By its extension, but a CSV file with the word splice or splices in its name is the splice table. */
    public static Optional<ExportForm> ofFile(String name) {
        if (SPLICE_TABLE.matcher(name.toLowerCase(Locale.ROOT)).find()) {
            return Optional.of(SPLICES);
        }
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
        return this == SPLICES ? ".splices.csv" : "." + name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    /** Why the designs of an instance cannot take this form, if they cannot. */
    public Optional<String> obstacleFor(Instance instance) {
        return this == SPLICES && !Plant.isFibre(instance)
                ? Optional.of(SpliceSheet.ONLY_FIBRE + ", and this problem is "
                        + instance.problem().label())
                : Optional.empty();
    }

    /** Leaves the target open. */
    public void write(VerifiedDesign design, Writer target) throws IOException {
        switch (this) {
            case JSON -> DesignJson.write(design, target);
            case GEOJSON -> DesignGeoJson.write(design, target);
            case CSV -> SheetCsv.write(BillSheet.of(new Survey(design), design.plan()), target);
            case SPLICES -> SheetCsv.write(SpliceSheet.of(new Survey(design)), target);
            case SVG -> DesignPicture.write(design, target);
        }
    }
}
