package dev.trunkline.files.map;

import java.util.regex.Pattern;

/** Where the well-known text of Esri, and in places GDAL, departs from what Apache SIS expects. */
final class EsriWkt {
    /** Both give the meridian of Paris in degrees, even where the system's unit is the grad. */
    private static final Pattern PARIS =
            Pattern.compile("(?i)(PRIMEM\\[\"Paris[^\"]*\",\\s*)2\\.337\\d*(?=.{0,60}?UNIT\\[\"grad)");

    /** Esri and PROJ draw these on a sphere of the equator's radius, whatever the datum. */
    private static final Pattern ON_SPHERE = Pattern.compile(
            "(?i)(PROJECTION|METHOD)\\[\"(Equidistant.Cylindrical|Equirectangular|Plate.Carree|Mollweide)");

    private static final Pattern FLATTENING =
            Pattern.compile("((?:SPHEROID|ELLIPSOID)\\[\"[^\"]*\",\\s*[\\d.]+,\\s*)[\\d.]+");

    private EsriWkt() {}

    /** The system's horizontal part, with the standard's names and units. */
    static String standardised(String text) {
        String flat = PARIS.matcher(text.replaceFirst("(?s),\\s*VERTCS\\[.*", ""))
                .replaceFirst("$12.5969213")
                .replace("PROJECTION[\"Cassini\"]", "PROJECTION[\"Cassini_Soldner\"]");
        if (ON_SPHERE.matcher(flat).find()) {
            return FLATTENING.matcher(flat).replaceFirst("$10");
        } else if (flat.matches("(?s).*(PROJECTION|METHOD)\\[\"(Miller|Robinson).*")) {
            throw new IllegalArgumentException("SIS and PROJ differ on this projection");
        } else if (flat.contains("\"Lambert_Conformal_Conic\"") && !flat.contains("Standard_Parallel_2")) {
            return without(
                    "Standard_Parallel_1",
                    flat.replace("\"Lambert_Conformal_Conic\"", "\"Lambert_Conformal_Conic_1SP\""));
        } else if ((flat.contains("\"Scale_Factor\",-1.0]") || flat.contains("South_Orientated"))
                && !flat.contains("AXIS[")) {
            // South Africa's grids count westward and southward.
            return flat.replace("\"Scale_Factor\",-1.0]", "\"Scale_Factor\",1.0]")
                    .replaceFirst("]$", ",AXIS[\"Y\",WEST],AXIS[\"X\",SOUTH]]");
        }
        return flat.contains("\"Cassini_Soldner\"") || flat.contains("PROJECTION[\"Polyconic\"")
                ? without("Scale_Factor", flat)
                : flat;
    }

    private static String without(String parameter, String text) {
        return text.replaceFirst("(?i),\\s*PARAMETER\\[\"" + parameter + "\"[^]]*]", "");
    }

    /** The code of a national grid whose projection SIS lacks, or blank. */
    static String codeOf(String text) {
        if (text.contains("PROJECTION[\"Krovak\"]")) {
            boolean isEastFirst = text.matches("(?s).*(\"X_Scale\",\\s*-1|EAST]).*");
            return text.contains("Ferro") ? (isEastFirst ? "5221" : "2065") : (isEastFirst ? "5514" : "5513");
        }
        return text.contains("PROJECTION[\"New_Zealand_Map_Grid\"]") ? "27200" : "";
    }
}
