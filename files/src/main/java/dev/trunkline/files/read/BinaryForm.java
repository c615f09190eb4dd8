package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The formats that are no text, known by their first bytes. */
public enum BinaryForm {
    NONE("", ""),
    ZIP("PK\3\4", "a zip archive or a workbook"),
    SHAPEFILE("\0\0'\n", "a shapefile"),
    GEOPACKAGE("SQLite format 3\0", "a GeoPackage"),
    FLATGEOBUF("fgb\3fgb", "a FlatGeobuf file"),
    OLD_WORKBOOK("\320\317\21\340", "an old Excel file or has a password");

    private static final int LONGEST_MARK = 16;

    private final String mark;
    private final String description;

    BinaryForm(String mark, String description) {
        this.mark = mark;
        this.description = description;
    }

    /** Nothing is consumed. */
    public static BinaryForm of(BufferedInputStream content) throws IOException {
        return of(TextInput.head(content, LONGEST_MARK));
    }

    public static BinaryForm of(byte[] content) {
        return of(new String(content, 0, Math.min(content.length, LONGEST_MARK), StandardCharsets.ISO_8859_1));
    }

    private static BinaryForm of(String head) {
        return Arrays.stream(values())
                .filter(form -> form != NONE && head.startsWith(form.mark))
                .findFirst()
                .orElse(NONE);
    }

    /** Says what the file is, where this format cannot be used. */
    public BadInputException refusal() {
        return new BadInputException("is " + description
                + switch (this) {
                    case SHAPEFILE, GEOPACKAGE -> "; give it as a map, with --streets or --premises";
                    case FLATGEOBUF -> "; export the layer as a GeoPackage";
                    case OLD_WORKBOOK -> "; save it as .xlsx with no password, or as CSV";
                    default -> "; unpack it, or compress with gzip";
                });
    }
}
