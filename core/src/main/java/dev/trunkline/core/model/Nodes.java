package dev.trunkline.core.model;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of an instance, by index. Each entry of {@code flags} combines {@link #REQUIRED} and {@link #ROOT}.
 *
 * @param givenHomes the number of homes at each node, or NaN where it is not given; null when it is given nowhere
 * @param barredSites the nodes where no equipment may stand, or null if there are none
 */
public record Nodes(
        Ids ids,
        double[] prize,
        byte[] flags,
        @Nullable Coordinates coordinates,
        double @Nullable [] givenHomes,
        @Nullable BitSet barredSites) {
    public static final byte REQUIRED = 1;
    public static final byte ROOT = 2;

    public Nodes(Ids ids, double[] prize, byte[] flags, @Nullable Coordinates coordinates) {
        this(ids, prize, flags, coordinates, null, null);
    }

    public int count() {
        return prize.length;
    }

    public boolean isRequired(int node) {
        return (flags[node] & REQUIRED) != 0;
    }

    public boolean isRoot(int node) {
        return (flags[node] & ROOT) != 0;
    }

    public int[] roots() {
        IntStream.Builder roots = IntStream.builder();
        for (int node = 0; node < flags.length; node++) {
            if (isRoot(node)) {
                roots.add(node);
            }
        }
        return roots.build().toArray();
    }

    public boolean hasGivenHomes(int node) {
        return givenHomes != null && !Double.isNaN(givenHomes[node]);
    }

    /** Unless the number is given, a node that has a prize or is required is one home. A root is none. */
    public double homes(int node) {
        if (isRoot(node)) {
            return 0;
        }
        if (givenHomes != null && hasGivenHomes(node)) {
            return givenHomes[node];
        }
        return defaultHomes(node);
    }

    public double homesInAll() {
        if (givenHomes != null) {
            return IntStream.range(0, count()).mapToDouble(this::homes).sum();
        }
        int homes = 0;
        for (int node = 0; node < flags.length; node++) {
            homes += defaultHomes(node);
        }
        return homes;
    }

    /** Without a branch, which would be mispredicted all the time. */
    @SuppressWarnings("ShortCircuitBoolean")
    private int defaultHomes(int node) {
        return !isRoot(node) & (isRequired(node) | prize[node] > 0) ? 1 : 0;
    }

    /**
     * The homes at the nodes that a design serves. Where no node has any, a problem may want every node, and each is then one.
     *
     * @param wantedAndServed how many nodes the problem wants and the design serves
     */
    public double homesAt(IntStream served, int wantedAndServed) {
        if (givenHomes != null) {
            return served.mapToDouble(this::homes).sum();
        }
        int homes = 0;
        for (int node : served.toArray()) {
            homes += defaultHomes(node);
        }
        if (homes > 0 || homesInAll() > 0) {
            return homes;
        }
        return Math.max(
                0,
                wantedAndServed
                        - IntStream.of(roots())
                                .filter(root -> isRequired(root) || prize[root] > 0)
                                .count());
    }

    /** Whether equipment may stand there. */
    public boolean isSite(int node) {
        return barredSites == null || !barredSites.get(node);
    }

    public Nodes withValues(double[] newPrize, byte[] newFlags) {
        return new Nodes(ids, newPrize, newFlags, coordinates, givenHomes, barredSites);
    }

    public Nodes withCoordinates(@Nullable Coordinates newCoordinates) {
        return new Nodes(ids, prize, flags, newCoordinates, givenHomes, barredSites);
    }
}
