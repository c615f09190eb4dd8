package dev.trunkline.core.cabletrench.prim;

import dev.trunkline.core.cabletrench.site.GraphSite;
import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.SolveOptions;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The algorithms of Vasko et al. and Landquist et al., each as a list of passes of MOD_PRIM. A pass depends on the seed
 * and its own number, so the best tree is the same however the passes are spread over jobs.
 */
public final class PrimVariants {
    private static final String MOD_PRIM = "mod-prim";
    private static final String SG_MOD_PRIM = "sg-mod-prim";
    private static final String PSTOC_MOD_PRIM = "pstoc-mod-prim";
    private static final String BEST_PRIM = "best-prim";
    private static final String GSMPRIM = "gsmprim";
    private static final String GSMPRIM_BENEFIT = "gsmprim-benefit";
    private static final String SG_GSMPRIM = "sg-gsmprim";
    private static final String PS_GSMPRIM = "ps-gsmprim";

    public static final List<String> NAMES =
            List.of(MOD_PRIM, SG_MOD_PRIM, PSTOC_MOD_PRIM, BEST_PRIM, GSMPRIM, GSMPRIM_BENEFIT, SG_GSMPRIM, PS_GSMPRIM);

    private static final Parameter PASSES = new Parameter(
            "passes", "the trees that a semi-greedy or a stochastic Prim variant grows", 30, 1, 1e6, true);
    private static final Parameter RANDOM_SHARE = new Parameter(
            "random-share",
            "the share of the nodes that the first half of the stochastic passes draws",
            0.06,
            0,
            1,
            false);
    private static final Parameter LATER_RANDOM_SHARE =
            new Parameter("later-random-share", "the same for the second half", 0.1, 0, 1, false);
    private static final Parameter ODDS = new Parameter(
            "odds", "digit by digit, the odds of drawing the cheapest node, the next, and so on", 32211, 1, 1e15, true);
    private static final Parameter BENEFIT_MULTIPLIER = new Parameter(
            "benefit-multiplier",
            "gsmprim-benefit's weight on terminals nearby; below 0 it sweeps",
            -1,
            -1,
            1e6,
            false);

    public static final List<Parameter> PARAMETERS =
            List.of(PASSES, RANDOM_SHARE, LATER_RANDOM_SHARE, ODDS, BENEFIT_MULTIPLIER);

    /** The multipliers in the paper's tables, with each order of magnitude early in case time runs out. */
    private static final double[] SWEEP = {
        0, 0.01, 0.1, 1, 1e-3, 1e-4, 1e-5, 0.03, 0.3, 3, 0.06, 0.6, 0.02, 0.04, 0.05, 0.07, 0.08, 0.09, 0.2, 0.4, 0.5,
        0.7, 0.8, 0.9, 1.1, 1.2, 1.3, 1.4, 1.5, 2, 2.5
    };

    private final Site site;
    private final Terms terms;
    private final SolveOptions options;

    private record Pass(Growth.Choice choice, double benefitWeight) {}

    public PrimVariants(Site site, Terms terms, SolveOptions options) {
        this.site = site;
        this.terms = terms;
        this.options = options;
    }

    public static int mostPasses(SolveOptions options) {
        return switch (options.algorithm()) {
            case MOD_PRIM, GSMPRIM -> 1;
            case GSMPRIM_BENEFIT -> multipliers(options).length;
            case BEST_PRIM -> 2 * (int) options.valueOf(PASSES);
            default -> (int) options.valueOf(PASSES);
        };
    }

    /** Runs the job's share of the passes. The first pass of all is finished whatever the budget. */
    public void run(Job job, Budget budget, Consumer<Layout> found) {
        List<Pass> passes = passes().toList();
        for (int number = job.lane();
                number < passes.size() && (number == 0 || !budget.isExhausted());
                number += job.lanes()) {
            Pass pass = passes.get(number);
            Layout layout =
                    Growth.grow(site, pass.choice(), pass.benefitWeight(), number == 0 ? Budget.unlimited() : budget);
            if (layout != null) {
                found.accept(layout);
            }
        }
    }

    private Stream<Pass> passes() {
        return switch (options.algorithm()) {
            case MOD_PRIM, GSMPRIM -> Stream.of(new Pass(step -> 0, 0));
            case SG_MOD_PRIM, SG_GSMPRIM -> semiGreedy();
            case PSTOC_MOD_PRIM, PS_GSMPRIM -> stochastic();
            case BEST_PRIM -> Stream.concat(semiGreedy(), stochastic());
            case GSMPRIM_BENEFIT -> withBenefit();
            default -> throw new IllegalArgumentException("no such algorithm: " + options.algorithm());
        };
    }

    private Stream<Pass> semiGreedy() {
        int count = (int) Math.min(options.valueOf(PASSES), Math.max(1, mostRootNeighbours()));
        return IntStream.range(0, count).mapToObj(first -> new Pass(step -> step == 0 ? first : 0, 0));
    }

    private int mostRootNeighbours() {
        return site instanceof PointSite
                ? site.nodeCount() - 1
                : IntStream.of(site.roots()).map(site.usableLinks()::degree).sum();
    }

    private Stream<Pass> stochastic() {
        int count = (int) options.valueOf(PASSES);
        String digits = Long.toString((long) options.valueOf(ODDS));
        int[] tickets = IntStream.range(0, digits.length())
                .flatMap(rank -> IntStream.range(0, digits.charAt(rank) - '0').map(unused -> rank))
                .toArray();
        SplittableRandom seeds = new SplittableRandom(options.seed());
        return IntStream.range(0, count).mapToObj(number -> {
            double share = options.valueOf(2 * number < count ? RANDOM_SHARE : LATER_RANDOM_SHARE);
            double drawnSteps = Math.ceil(share * (site.nodeCount() - 1));
            SplittableRandom random = seeds.split();
            return new Pass(step -> step < drawnSteps ? tickets[random.nextInt(tickets.length)] : 0, 0);
        });
    }

    private Stream<Pass> withBenefit() {
        double ratio = terms.trenchFactor() / (terms.cableFactor() > 0 ? terms.cableFactor() : 1);
        double longest = site instanceof PointSite points
                ? Math.min(points.cutoff(), points.boxes().positions().diameter())
                : ((GraphSite) site).longestEdge();
        // The cap keeps the weight finite when it is multiplied by a count of points.
        double largest = Double.MAX_VALUE / Integer.MAX_VALUE;
        return DoubleStream.of(multipliers(options))
                .mapToObj(multiplier ->
                        new Pass(step -> 0, Math.min(largest, Math.min(largest, ratio) * multiplier * longest)));
    }

    private static double[] multipliers(SolveOptions options) {
        double chosen = options.valueOf(BENEFIT_MULTIPLIER);
        return chosen < 0 ? SWEEP : new double[] {chosen};
    }
}
