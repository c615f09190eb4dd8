package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.Mixes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a load costs, as the cheapest mix of sizes that holds it with its spare. It rises in steps. */
public final class PriceSteps {
    private final double[] priceByLoad;
    private final int largestLoad;

    private PriceSteps(double[] priceByLoad, int largestLoad) {
        this.priceByLoad = priceByLoad;
        this.largestLoad = largestLoad;
    }

    static PriceSteps ofMix(List<Catalogue.Size> sizes, double sparePercent, int mostLoad) {
        double[] byLoad = new double[mostLoad + 1];
        Arrays.setAll(byLoad, new Mixes(sizes, sparePercent)::priceOf);
        int largest = sizes.stream().mapToInt(Catalogue.Size::capacity).max().orElseThrow();
        return new PriceSteps(byLoad, (int) Math.max(1, Math.min(mostLoad, largest * 100L / (100 + sparePercent))));
    }

    static PriceSteps proportional(double price, int mostLoad) {
        double[] byLoad = new double[mostLoad + 1];
        Arrays.setAll(byLoad, load -> load * price);
        return new PriceSteps(byLoad, 1);
    }

    PriceSteps plus(IntToDoubleFunction extra) {
        double[] sum = new double[priceByLoad.length];
        Arrays.setAll(sum, load -> priceByLoad[load] + extra.applyAsDouble(load));
        return new PriceSteps(sum, largestLoad);
    }

    /** A load beyond all homes arises only in the middle of a move, where any price cancels out. */
    public double of(int load) {
        return priceByLoad[Math.min(load, priceByLoad.length - 1)];
    }

    /** All the homes that there are. */
    public int mostLoad() {
        return priceByLoad.length - 1;
    }

    /** What the largest single size holds. */
    public int largestLoad() {
        return largestLoad;
    }

    /** The highest load of each step up to a limit, and that limit, in rising order. */
    public int[] stepEnds(int limit) {
        return IntStream.rangeClosed(1, limit)
                .filter(load -> load == limit || of(load + 1) > of(load))
                .toArray();
    }

    /** The least that one unit of any load pays. */
    public double leastShare() {
        double least = Double.POSITIVE_INFINITY;
        for (int load = 1; load < priceByLoad.length; load++) {
            least = Math.min(least, priceByLoad[load] / load);
        }
        return least;
    }
}
