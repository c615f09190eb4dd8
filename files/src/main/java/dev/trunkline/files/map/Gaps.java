package dev.trunkline.files.map;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Names the small gaps between streets that cost something: they cut premises off, or force long drops or a detour. */
final class Gaps {
    private static final double WIDEST_TO_ISLAND = 10;

    /** Where there is a way round, a wider gap is more often a fence or a garden than a slip. */
    private static final double WIDEST_ON_DETOUR = 5;

    private static final double LEAST_LONGER_DROP = 10;
    private static final double LEAST_LONGER_DROPS = 25;
    private static final double LEAST_DETOUR = 100;
    private static final int MOST_SHOWN = 3;

    /** Ranks a gap that cuts premises off above any that only makes a way longer. */
    private static final double METRES_FOR_CUT_OFF = 1e6;

    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final Ruler ruler;
    private final UnionFind networks;
    private final IntPredicate isServed;
    private final List<Gap> gaps = new ArrayList<>();

    /** A dead end, and the nearest point of a street that it does not meet. */
    private record Gap(Vertex end, Segment side, Coordinate foot, double metres) {}

    /** @param metresLost by all the premises together, for the sake of an order */
    private record Harm(Gap gap, String effect, double metresLost) {}

    /** @param isServed whether an office reaches a network */
    Gaps(StreetMesh mesh, SegmentIndex index, Ruler ruler, UnionFind networks, IntPredicate isServed) {
        this.mesh = mesh;
        this.index = index;
        this.ruler = ruler;
        this.networks = networks;
        this.isServed = isServed;
    }

    /** @param drops those of the offices too */
    void report(List<Drop> drops, double tolerance, Findings findings) {
        mesh.vertices().stream()
                .filter(end -> end.isDeadEnd() && end.segments.get(0).isOpen())
                .forEach(end -> addGaps(end, tolerance));
        List<Harm> harms = Stream.concat(longDrops(drops).stream(), detours(drops).stream())
                .sorted(Comparator.comparingDouble(harm -> -harm.metresLost))
                .toList();
        for (int rank = 0; rank < harms.size(); rank++) {
            Gap gap = harms.get(rank).gap;
            String message = String.format(
                    Locale.ROOT,
                    "A gap of %.1f m at %s, between %s and %s, %s; if the streets meet, --tolerance %.0f closes it",
                    gap.metres,
                    Ruler.show(gap.end.position),
                    gap.end.segments.get(0).street.title(),
                    gap.side.street.title(),
                    harms.get(rank).effect,
                    Math.ceil(gap.metres + 0.01));
            findings.mark(Finding.GAP, message, gap.end.position);
            if (rank < MOST_SHOWN) {
                findings.suspect(message);
            }
        }
        if (harms.size() > MOST_SHOWN) {
            findings.suspect(
                    "Further gaps like these, which trunkline check --out FILE lists: " + (harms.size() - MOST_SHOWN));
        }
    }

    private void addGaps(Vertex end, double tolerance) {
        for (Segment side : index.within(end.position, WIDEST_TO_ISLAND)) {
            if (side.isOpen()
                    && !side.touches(end)
                    && side.street.level().equals(end.segments.get(0).street.level())) {
                Coordinate foot = mesh.foot(side, end.position);
                double metres = ruler.metres(end.position, foot);
                if (metres > tolerance) {
                    gaps.add(new Gap(end, side, foot, metres));
                }
            }
        }
    }

    private int networkOf(Vertex vertex) {
        return networks.find(vertex.index);
    }

    /** For each network that no office reaches, the gap that parts it from the rest, if premises lose by it. */
    private List<Harm> longDrops(List<Drop> drops) {
        Map<Integer, Gap> gapByIsland = new LinkedHashMap<>();
        gaps.stream()
                .filter(gap -> networkOf(gap.end) != networkOf(gap.side.start))
                .sorted(Comparator.<Gap, Boolean>comparing(
                                gap -> !isServed.test(networkOf(gap.end)) && !isServed.test(networkOf(gap.side.start)))
                        .thenComparingDouble(Gap::metres))
                .forEach(gap -> IntStream.of(networkOf(gap.end), networkOf(gap.side.start))
                        .filter(isServed.negate())
                        .forEach(island -> gapByIsland.putIfAbsent(island, gap)));
        if (gapByIsland.isEmpty()) {
            return List.of();
        }
        SegmentIndex islands = index.of(segment ->
                segment.isOpen() && segment.street.takesDrops() && gapByIsland.containsKey(networkOf(segment.start)));
        Map<Gap, List<Double>> lossesByGap = new LinkedHashMap<>();
        for (Drop drop : drops) {
            Coordinate home = drop.site().position();
            if (drop.site().isOffice()) {
                continue;
            }
            if (!isServed.test(networkOf(drop.foot()))) {
                addLoss(gapByIsland.get(networkOf(drop.foot())), Double.POSITIVE_INFINITY, lossesByGap);
            } else if (drop.metres() > LEAST_LONGER_DROP) {
                Segment nearer = islands.nearest(home, drop.metres() - LEAST_LONGER_DROP, segment -> true);
                if (nearer != null) {
                    addLoss(
                            gapByIsland.get(networkOf(nearer.start)),
                            drop.metres() - ruler.metres(home, mesh.foot(nearer, home)),
                            lossesByGap);
                }
            }
        }
        return lossesByGap.entrySet().stream()
                .map(entry -> harmToDrops(entry.getKey(), entry.getValue()))
                .filter(harm -> harm.metresLost >= LEAST_LONGER_DROPS)
                .toList();
    }

    private static void addLoss(@Nullable Gap gap, double metres, Map<Gap, List<Double>> lossesByGap) {
        if (gap != null) {
            lossesByGap.computeIfAbsent(gap, first -> new ArrayList<>()).add(metres);
        }
    }

    private static Harm harmToDrops(Gap gap, List<Double> losses) {
        long cutOff = losses.stream().filter(loss -> loss.isInfinite()).count();
        double metres = losses.stream().mapToDouble(Double::doubleValue).sum();
        return cutOff > 0
                ? new Harm(gap, "cuts off " + cutOff + " premises", cutOff * METRES_FOR_CUT_OFF)
                : new Harm(
                        gap,
                        "adds " + Ruler.showDistance(metres)
                                + (losses.size() == 1 ? " to a drop" : " to " + losses.size() + " drops"),
                        metres);
    }

    /** For each dead end, the gap whose closing would bring premises much nearer to an office. */
    private List<Harm> detours(List<Drop> drops) {
        List<Gap> narrow = gaps.stream()
                .filter(gap -> gap.metres <= WIDEST_ON_DETOUR
                        && isServed.test(networkOf(gap.end))
                        && isServed.test(networkOf(gap.side.start)))
                .sorted(Comparator.comparingDouble(Gap::metres))
                .toList();
        if (narrow.isEmpty()) {
            return List.of();
        }
        Routes routes = new Routes(
                mesh,
                drops.stream()
                        .filter(drop -> isServed.test(networkOf(drop.foot())))
                        .toList());
        List<Harm> harms = new ArrayList<>();
        BitSet named = new BitSet();
        for (Gap gap : narrow) {
            if (named.get(gap.end.index)) {
                continue;
            }
            DoubleSummaryStatistics saved = routes.savings(gap.end, gap.side, ruler.flat(gap.foot), LEAST_DETOUR);
            if (saved.getCount() > 0) {
                // Two dead ends that face each other are one gap.
                Stream.of(gap.end, gap.side.start, gap.side.end)
                        .filter(end -> end.flat.distance(gap.end.flat) <= 2 * WIDEST_ON_DETOUR)
                        .forEach(end -> named.set(end.index));
                harms.add(new Harm(
                        gap, "forces a detour of up to " + Ruler.showDistance(saved.getMax()), saved.getMax()));
            }
        }
        return harms;
    }
}
