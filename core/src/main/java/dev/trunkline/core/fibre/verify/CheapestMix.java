package dev.trunkline.core.fibre.verify;

import dev.trunkline.core.fibre.model.Catalogue;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** What the cheapest mix of some sizes costs that holds a load with its spare. */
final class CheapestMix {
    private final List<Catalogue.Size> sizes;
    private final BigDecimal percent;
    private final DoubleArrayList costByNeed = DoubleArrayList.of(0);
    private final Int2DoubleOpenHashMap costByLoad = new Int2DoubleOpenHashMap();

    CheapestMix(List<Catalogue.Size> sizes, double sparePercent) {
        this.sizes = sizes;
        this.percent = BigDecimal.valueOf(sparePercent).add(BigDecimal.valueOf(100));
    }

    double cost(int load) {
        if (!costByLoad.containsKey(load)) {
            int need = percent.multiply(BigDecimal.valueOf(load))
                    .movePointLeft(2)
                    .setScale(0, RoundingMode.CEILING)
                    .intValueExact();
            while (costByNeed.size() <= need) {
                costByNeed.add(cheapestFor(costByNeed.size()));
            }
            costByLoad.put(load, costByNeed.getDouble(need));
        }
        return costByLoad.get(load);
    }

    private double cheapestFor(int need) {
        double least = Double.POSITIVE_INFINITY;
        for (Catalogue.Size size : sizes) {
            least = Math.min(least, size.cost() + costByNeed.getDouble(Math.max(0, need - size.capacity())));
        }
        return least;
    }
}
