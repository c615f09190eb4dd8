package dev.trunkline.files.map;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.io.Proj4FileReader;

/** Looks things up in the extract of the EPSG dataset that comes with Proj4J. */
final class EpsgTables {
    /** Stands in for the grid files of North America's old datum. It is the mean for the contiguous states. */
    private static final String NAD27_SHIFT = "-8,160,176";

    /** The shift of Fatu Iva 72, whose rotations the extract has with the wrong signs. */
    private static final String FATU_IVA_ROTATIONS = "-33.8875,70.6773,-9.3943";

    private EpsgTables() {}

    /** The PROJ parameters of a system's horizontal part, by a name such as EPSG:7415. */
    static Optional<String> parameters(String name) {
        return uncorrected(name).map(EpsgTables::corrected);
    }

    static String corrected(String parameters) {
        return parameters.replace(FATU_IVA_ROTATIONS, "33.8875,-70.6773,9.3943");
    }

    static Optional<String> uncorrected(String name) {
        return Optional.ofNullable(new Proj4FileReader().getParameters(name))
                .map(all -> Arrays.stream(all)
                        .filter(each -> !each.matches("\\+(vunits|vto_meter|geoidgrids)=.*"))
                        .collect(Collectors.joining(" ")));
    }

    /** The well-known text of a system, by its code. */
    static Optional<String> definition(String code) {
        try (BufferedReader lines = open("wkt/epsg.properties")) {
            return lines.lines()
                    .filter(line -> line.startsWith(code + "="))
                    .findFirst()
                    .map(line -> line.substring(code.length() + 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parameters that take a datum to WGS 84, by its name in the dataset or in Esri's. */
    static Optional<String> shiftOfDatum(String name) {
        String plain = plain(name);
        List<String> datums = rows("gdal_datum.csv").stream()
                .filter(row -> plain(row.getField("DATUM_NAME")).equals(plain)
                        || plain(row.findField("ESRI_DATUM_NAME").orElse("")).equals(plain))
                .map(row -> row.getField("DATUM_CODE"))
                .toList();
        return rows("gcs.csv").stream()
                .filter(row -> datums.contains(row.getField("DATUM_CODE"))
                        || plain(row.getField("COORD_REF_SYS_NAME")).equals(plain))
                .map(row -> row.getField("COORD_REF_SYS_CODE"))
                .flatMap(code -> shiftOfSystem(code).stream())
                .findFirst();
    }

    /** The same by the code of a system on that datum. */
    static Optional<String> shiftOfSystem(String code) {
        return parameters("EPSG:" + code)
                .flatMap(EpsgTables::shiftIn)
                .or(() -> definition(code).flatMap(EpsgTables::shiftInWkt));
    }

    private static Optional<String> shiftInWkt(String definition) {
        return Pattern.compile("TOWGS84\\[([^]]*)]")
                .matcher(definition)
                .results()
                .findFirst()
                .map(shift -> shift.group(1).replace(" ", ""));
    }

    private static Optional<String> shiftIn(String parameters) {
        Matcher own = Pattern.compile("\\+towgs84=(\\S+)").matcher(parameters);
        if (own.find()) {
            return Optional.of(own.group(1));
        } else if (parameters.contains("+datum=NAD27")) {
            return Optional.of(NAD27_SHIFT);
        }
        return Optional.ofNullable(new CRSFactory()
                        .createFromParameters("datum", parameters)
                        .getDatum()
                        .getTransformToWGS84())
                .map(EpsgTables::asParameter);
    }

    /** Proj4J holds rotations in radians and the scale as a factor, where PROJ has seconds and millionths. */
    private static String asParameter(double[] shift) {
        return IntStream.range(0, shift.length)
                .mapToDouble(i -> i < 3 ? shift[i] : i < 6 ? Math.toDegrees(shift[i]) * 3600 : (shift[i] - 1) * 1e6)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(","));
    }

    private static String plain(String name) {
        return name.replaceFirst("^D_", "").replaceAll("[^\\p{Alnum}+]", "").toLowerCase(Locale.ROOT);
    }

    private static BufferedReader open(String table) {
        InputStream stored = Objects.requireNonNull(CRSFactory.class.getResourceAsStream("/proj4/" + table), table);
        return new BufferedReader(new InputStreamReader(stored, StandardCharsets.UTF_8));
    }

    private static List<NamedCsvRecord> rows(String table) {
        try (BufferedReader text = open(table)) {
            return CsvReader.builder().allowMissingFields(true).allowExtraFields(true).ofNamedCsvRecord(text).stream()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
