package dev.trunkline.core.model.geo;

/**
 * A plane on which to search and draw. On Earth it is Mercator's projection of the WGS 84 ellipsoid, scaled to metres
 * at a centre. That keeps angles, so the nearest point on it is the nearest on the ground. Local metres only shift.
 */
public final class FlatMap {
    private static final double EQUATORIAL_RADIUS = 6_378_137;
    private static final double ECCENTRICITY = 0.0818191908426215;
    private static final double LAST_LATITUDE = 89.999;
    private static final int INVERSE_ROUNDS = 8;

    private final boolean onEarth;
    private final double centreX;
    private final double centreY;
    private final double radius;
    private final double centreNorthing;

    public FlatMap(boolean onEarth, double centreX, double centreY) {
        this.onEarth = onEarth;
        this.centreX = centreX;
        this.centreY = centreY;
        this.radius = parallelRadius(centreY);
        this.centreNorthing = isometric(centreY);
    }

    /** Goes the short way round, so a map may straddle the 180th meridian. */
    public double east(double x) {
        return onEarth ? radius * Math.toRadians(wrapped(x - centreX)) : x - centreX;
    }

    public double north(double y) {
        return onEarth ? radius * (isometric(y) - centreNorthing) : y - centreY;
    }

    /** The inverse of {@link #east}. */
    public double x(double east) {
        return onEarth ? wrapped(centreX + Math.toDegrees(east / radius)) : centreX + east;
    }

    /** The inverse of {@link #north}. On the ellipsoid it has no closed form, but each round gains two digits. */
    public double y(double north) {
        if (!onEarth) {
            return centreY + north;
        }
        double sine = 0;
        for (int round = 0; round < INVERSE_ROUNDS; round++) {
            sine = StrictMath.tanh(centreNorthing + north / radius + ECCENTRICITY * atanh(ECCENTRICITY * sine));
        }
        return Math.toDegrees(StrictMath.asin(sine));
    }

    /** How long a metre on the ground is on this plane, at a latitude. */
    public double stretch(double y) {
        return onEarth ? radius / parallelRadius(y) : 1;
    }

    /** The x that lies this fraction of the way between two others. */
    public double xBetween(double from, double to, double fraction) {
        return onEarth ? wrapped(from + fraction * wrapped(to - from)) : from + fraction * (to - from);
    }

    /** Into the range from -180 to 180. The remainder is slow, and seldom needed. */
    public static double wrapped(double degrees) {
        return Math.abs(degrees) <= 180 ? degrees : Math.IEEEremainder(degrees, 360);
    }

    private static double parallelRadius(double latitude) {
        double sine = sine(latitude);
        return EQUATORIAL_RADIUS * Math.sqrt((1 - sine * sine) / (1 - ECCENTRICITY * ECCENTRICITY * sine * sine));
    }

    private static double isometric(double latitude) {
        double sine = sine(latitude);
        return atanh(sine) - ECCENTRICITY * atanh(ECCENTRICITY * sine);
    }

    // StrictMath, so that the same files give the same graph on every machine.
    private static double sine(double latitude) {
        return StrictMath.sin(Math.toRadians(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude))));
    }

    private static double atanh(double value) {
        return StrictMath.log((1 + value) / (1 - value)) / 2;
    }
}
