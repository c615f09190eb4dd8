package dev.trunkline.files.map;

import java.util.regex.Pattern;

/** Where Proj4J reads a PROJ string otherwise than PROJ does. */
final class ProjStrings {
    /** Projections that it puts kilometres away, and systems whose axes start at the Earth's centre. */
    private static final Pattern MISPLACED = Pattern.compile("=poly |=eqdc |=(merc|eqc) .*lat_ts=-?[1-9]"
            + "|=omerc .*(lonc=115 |to_meter)|=cass .*=link|=stere (?!.*(lat_ts=|lat_0=(?!-90)-?[1-9]))|=geocent");

    /** It has these for a sphere alone, and Albers' projection for an ellipsoid alone. */
    private static final Pattern SPHERICAL = Pattern.compile("=sinu |=ortho |\\+R_[AVagh] ");

    private static final Pattern SPHERE = Pattern.compile("\\+R=|=sphere |\\+a=(\\S+) +\\+b=\\1 ");

    private ProjStrings() {}

    static boolean isMisplaced(String parameters) {
        String words = parameters + " ";
        return MISPLACED.matcher(words).find()
                || (SPHERE.matcher(words).find()
                        ? words.contains("=aea ")
                        : SPHERICAL.matcher(words).find());
    }

    /** It takes a radius for the longer axis of an ellipsoid, so a sphere must be given by both axes. */
    static String spelledOut(String parameters) {
        return parameters.contains("+R=")
                ? parameters
                        .replaceAll("\\+(ellps|datum|a|b|rf)=\\S+\\s*", "")
                        .replaceFirst("\\+R=(\\S+)", "+a=$1 +b=$1")
                : parameters;
    }
}
