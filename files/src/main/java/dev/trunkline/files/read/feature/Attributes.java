package dev.trunkline.files.read.feature;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the typed fields of a GIS layer the values that they would have in GeoJSON. */
final class Attributes {
    private static final Pattern TAG = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"=>\"((?:[^\"\\\\]++|\\\\.)*+)\"");

    private Attributes() {}

    /** GDAL packs the OpenStreetMap tags that it has no field for into one. */
    static void offer(String name, String value, PropertyPicker properties) {
        if (!name.equals("other_tags") && !name.equals("all_tags")) {
            properties.offer(name, value);
            return;
        }
        for (Matcher tag = TAG.matcher(value); tag.find(); ) {
            properties.offer(tag.group(1), tag.group(2).replaceAll("\\\\(.)", "$1"));
        }
    }

    /** Without the zeros that pad it, so that the id 12 does not come back as 12.000000. */
    static String number(String text) {
        if (text.indexOf('.') < 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
            return text;
        }
        int end = text.length();
        while (text.charAt(end - 1) == '0') {
            end--;
        }
        return end == 1 ? "0" : text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
    }
}
