package dev.trunkline.files.export;

import static dev.trunkline.files.export.OutputFile.utf8;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.picture.DesignPicture;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The forms in which a design can be taken away. */
public enum ExportForm {
    JSON(".json", "application/json; charset=utf-8"),
    GEOJSON(".geojson", "application/geo+json; charset=utf-8"),
    GEOPACKAGE(".gpkg", "application/geopackage+sqlite3"),
    KML(".kml", "application/vnd.google-earth.kml+xml; charset=utf-8"),
    CSV(".csv", "text/csv; charset=utf-8"),
    /** The bill and, for a fibre design, the splice table. */
    WORKBOOK(".xlsx", SheetWorkbook.MEDIA_TYPE),
    SVG(".svg", "image/svg+xml; charset=utf-8"),
    /** The splice table, which only a fibre design has. */
    SPLICES(".splices.csv", "text/csv; charset=utf-8"),
    SPLICES_WORKBOOK(".splices.xlsx", SheetWorkbook.MEDIA_TYPE);

    private static final Pattern SPLICE_TABLE =
            Pattern.compile("(^|[^a-z])splic(es?|ing)([^a-z/\\\\][^/\\\\]*)?\\.(csv|xlsx)$");

    private final String extension;
    private final String mediaType;

    ExportForm(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    /** A form by its extension, with or without the dot, or the splice table by its name. */
    public static Optional<ExportForm> named(String form) {
        return ofFile("." + form).or(() -> ofFile(form + CSV.extension()).filter(SPLICES::equals));
    }

    /** By its extension, but a table with the word splice or splices in its name is the splice table. */
    public static Optional<ExportForm> ofFile(String name) {
        if (SPLICE_TABLE.matcher(name.toLowerCase(Locale.ROOT)).find()) {
            return Optional.of(name.toLowerCase(Locale.ROOT).endsWith(CSV.extension) ? SPLICES : SPLICES_WORKBOOK);
        }
        return Arrays.stream(values())
                .filter(form -> name.toLowerCase(Locale.ROOT).endsWith(form.extension()))
                .findFirst();
    }

    /** Every form's extension, listed for a sentence. */
    public static String extensions() {
        return Arrays.stream(values())
                .filter(form -> !form.isSpliceTable())
                .map(ExportForm::extension)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " or ");
    }

    /** With its dot. */
    public String extension() {
        return extension;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Why the designs of an instance cannot take this form, if they cannot. */
    public Optional<String> obstacleFor(Instance instance) {
        if (this == KML && !DesignKml.fits(instance)) {
            return Optional.of(
                    "KML needs longitudes and latitudes, which this plan lacks; a GeoPackage or GeoJSON can hold any coordinates");
        }
        return isSpliceTable() && !Plant.isFibre(instance)
                ? Optional.of(SpliceSheet.ONLY_FIBRE + ", and this problem is "
                        + instance.problem().label())
                : Optional.empty();
    }

    private boolean isSpliceTable() {
        return this == SPLICES || this == SPLICES_WORKBOOK;
    }

    /** Leaves the target open. Throws a {@link BadInputException} if the design cannot take this form. */
    public void write(VerifiedDesign design, OutputStream target) throws IOException {
        obstacleFor(design.instance()).ifPresent(why -> {
            throw new BadInputException(why);
        });
        OutputFile.Bytes content = switch (this) {
            case JSON -> utf8(text -> DesignJson.write(design, text));
            case GEOJSON -> utf8(text -> DesignGeoJson.write(design, text));
            case GEOPACKAGE -> bytes -> DesignGeoPackage.write(design, bytes);
            case KML -> utf8(text -> DesignKml.write(design, text));
            case CSV -> utf8(text -> SheetCsv.write(BillSheet.of(new Survey(design), design.plan()), text));
            case WORKBOOK -> bytes -> SheetWorkbook.write(sheets(design), bytes);
            case SVG -> utf8(text -> DesignPicture.write(design, text));
            case SPLICES -> utf8(text -> SheetCsv.write(SpliceSheet.of(new Survey(design)), text));
            case SPLICES_WORKBOOK -> bytes -> SheetWorkbook.write(List.of(SpliceSheet.of(new Survey(design))), bytes);
        };
        content.writeTo(target);
    }

    private static List<Sheet> sheets(VerifiedDesign design) {
        Survey survey = new Survey(design);
        Sheet bill = BillSheet.of(survey, design.plan());
        return survey.plant() == null ? List.of(bill) : List.of(bill, SpliceSheet.of(survey));
    }
}
