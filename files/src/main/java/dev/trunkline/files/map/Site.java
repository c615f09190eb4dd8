package dev.trunkline.files.map;

import org.locationtech.jts.geom.Coordinate;

/**
 * Premises or an office.
 *
 * @param id blank if the user gave none
 * @param place the file and line, or the flag, that it came from
 * @param prize not a number if it has none of its own
 */
record Site(
        String id,
        String label,
        String place,
        Coordinate position,
        boolean isOffice,
        double homes,
        double prize,
        boolean isRequired) {
    static Site office(String id, String label, String place, Coordinate position) {
        return new Site(id, label, place, position, true, 0, 0, false);
    }

    Site withHomes(double count) {
        return new Site(id, label, place, position, isOffice, count, prize, isRequired);
    }
}
