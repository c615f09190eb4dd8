package dev.trunkline.core.series;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The designs and the bounds that the searches for a frontier have found, and the choice among them. Thread-safe. */
final class Candidates {
    /** Figures that differ by less are the same but for rounding. */
    private static final double CLEARLY = 1 + 1e-11;

    record Point(Solution solution, Costing costing) {
        double spend() {
            return costing.spend();
        }

        double prizes() {
            return costing.prizesWon();
        }

        double homes() {
            return costing.homesServed();
        }

        boolean winsMoreThan(Point other) {
            return prizes() > other.prizes() * CLEARLY
                    || (prizes() * CLEARLY >= other.prizes() && homes() > other.homes() * CLEARLY);
        }
    }

    private final Verifier verifier;
    private final double leastPrize;
    private final List<Point> found = new ArrayList<>();
    private final NavigableMap<Double, Double> leastMissedByBudget = new TreeMap<>();

    private final List<Envelope> envelopes = new ArrayList<>();

    Candidates(Instance instance) {
        verifier = Problems.verifier(instance);
        leastPrize = DoubleStream.of(instance.nodes().prize())
                .filter(prize -> prize > 0)
                .min()
                .orElse(0);
    }

    /** Costs a design in the instance, and keeps it if it is valid there. */
    synchronized Costing add(Solution solution) {
        Verdict verdict = verifier.check(solution);
        if (verdict.valid()) {
            found.add(new Point(solution, verdict.costing()));
        }
        return verdict.costing();
    }

    synchronized void noteBound(double budget, double leastMissed) {
        leastMissedByBudget.merge(budget, leastMissed, Math::max);
    }

    synchronized void noteBound(Envelope envelope) {
        envelopes.add(envelope);
    }

    /** A bound for one budget holds for all lower ones. */
    synchronized double mostPrizes(Point point) {
        double missed = point.costing.prizesMissed();
        double bound = leastMissedByBudget.tailMap(point.spend() / (1 + Constraints.ROUNDING), true).values().stream()
                .reduce(0.0, Math::max);
        for (Envelope envelope : envelopes) {
            bound = Math.max(bound, envelope.leastMissed(point.spend() * (1 + Constraints.ROUNDING)));
        }
        double most = point.prizes() + (missed - Bounds.checked(bound, missed));
        // Well short of the least prize is no prize at all.
        return most < leastPrize / 2 ? point.prizes() : most;
    }

    boolean isProved(Point point) {
        return mostPrizes(point) == point.prizes();
    }

    /** By rising spend, each winning more than the last. The order in which they were found plays no part. */
    private synchronized List<Point> unbeaten() {
        found.sort(Comparator.comparingDouble(Point::spend)
                .thenComparingInt(point -> Arrays.hashCode(point.solution.tree().edges())));
        List<Point> kept = new ArrayList<>();
        for (Point point : found) {
            Point last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || point.winsMoreThan(last)) {
                if (last != null && point.spend() <= last.spend() * CLEARLY) {
                    kept.remove(kept.size() - 1);
                }
                kept.add(point);
            }
        }
        return kept;
    }

    /** The unbeaten points but the first, by how much more each spends than the one before. */
    Stream<Point> afterWidestGaps() {
        List<Point> points = unbeaten();
        return IntStream.range(1, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> points.get(i - 1).spend() - points.get(i).spend()))
                .map(points::get);
    }

    /** At most so many, with both ends, and spread as evenly as may be. */
    List<Point> choose(int count) {
        List<Point> chosen = risingInHomes(unbeaten());
        while (chosen.size() > count) {
            int mostCrowded = IntStream.range(1, chosen.size() - 1)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            i -> (chosen.get(i + 1).spend() - chosen.get(i).spend())
                                    * (chosen.get(i).spend() - chosen.get(i - 1).spend())))
                    .orElseThrow();
            chosen.remove(mostCrowded);
        }
        return chosen;
    }

    /** The longest run from the first to the last along which homes rise too, until they are those of the last. */
    private static List<Point> risingInHomes(List<Point> points) {
        Point last = points.get(points.size() - 1);
        int[] length = new int[points.size()];
        int[] before = new int[points.size()];
        length[0] = 1;
        for (int later = 1; later < points.size(); later++) {
            double homes = points.get(later).homes();
            for (int earlier = 0; earlier < later; earlier++) {
                double fewer = points.get(earlier).homes();
                boolean rises = homes > fewer * CLEARLY || (homes == fewer && homes == last.homes());
                if (rises && length[earlier] > 0 && length[earlier] + 1 > length[later]) {
                    length[later] = length[earlier] + 1;
                    before[later] = earlier;
                }
            }
        }
        List<Point> run = new ArrayList<>();
        for (int i = points.size() - 1; i > 0; i = before[i]) {
            run.add(points.get(i));
        }
        run.add(points.get(0));
        Collections.reverse(run);
        return run;
    }
}
