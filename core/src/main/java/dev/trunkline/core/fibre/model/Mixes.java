package dev.trunkline.core.fibre.model;

import dev.trunkline.core.fibre.model.Catalogue.Size;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which sizes make up the cheapest mix that holds a load with its spare. Of equally cheap ones, it has the fewest pieces. */
public final class Mixes {
    private final List<Size> sizes;
    private final BigDecimal withSpare;
    private final DoubleArrayList costByNeed = DoubleArrayList.of(0);
    private final IntArrayList piecesByNeed = IntArrayList.of(0);
    private final IntArrayList lastSizeByNeed = IntArrayList.of(0);
    private final Map<Integer, List<Size>> mixByLoad = new HashMap<>();

    public Mixes(List<Size> sizes, double sparePercent) {
        this.sizes = sizes;
        this.withSpare = BigDecimal.valueOf(sparePercent).movePointLeft(2).add(BigDecimal.ONE);
    }

    /** One entry for each piece, the largest first. */
    public List<Size> forLoad(int load) {
        return mixByLoad.computeIfAbsent(load, this::choose);
    }

    public double priceOf(int load) {
        int need = solvedNeed(load);
        return costByNeed.getDouble(need);
    }

    private int solvedNeed(int load) {
        int need = withSpare
                .multiply(BigDecimal.valueOf(load))
                .setScale(0, RoundingMode.CEILING)
                .intValueExact();
        while (costByNeed.size() <= need) {
            solveNextNeed();
        }
        return need;
    }

    private List<Size> choose(int load) {
        int need = solvedNeed(load);
        List<Size> mix = new ArrayList<>();
        while (need > 0) {
            Size piece = sizes.get(lastSizeByNeed.getInt(need));
            mix.add(piece);
            need -= piece.capacity();
        }
        mix.sort(Comparator.comparingInt(Size::capacity).reversed());
        return List.copyOf(mix);
    }

    private void solveNextNeed() {
        double least = Double.POSITIVE_INFINITY;
        int fewest = 0;
        int best = 0;
        for (int size = 0; size < sizes.size(); size++) {
            int rest = Math.max(0, costByNeed.size() - sizes.get(size).capacity());
            double cost = sizes.get(size).cost() + costByNeed.getDouble(rest);
            int pieces = 1 + piecesByNeed.getInt(rest);
            if (cost < least || (cost == least && pieces < fewest)) {
                least = cost;
                fewest = pieces;
                best = size;
            }
        }
        costByNeed.add(least);
        piecesByNeed.add(fewest);
        lastSizeByNeed.add(best);
    }
}
