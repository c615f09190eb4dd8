package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.local.Descent;
import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.cabletrench.prim.PrimVariants;
import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Regrowth;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.PrizeCollecting;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.solve.TreeProblem;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cable-trench problem, after Vasko et al. and Landquist et al., and its form with prizes. */
final class CableTrench implements TreeProblem {
    @Override
    public List<String> algorithms() {
        return Stream.concat(Stream.of(SolveOptions.AUTO), PrimVariants.NAMES.stream())
                .toList();
    }

    @Override
    public List<Parameter> parameters() {
        return PrimVariants.PARAMETERS;
    }

    @Override
    public void check(Instance instance, SolveOptions options) {
        CableTrenchCheck.check(instance);
    }

    @Override
    public List<Job> jobs(SolveOptions options) {
        int most = options.isAuto() ? options.threads() : PrimVariants.mostPasses(options);
        return Job.spread(options.algorithm(), Math.min(most, options.threads()));
    }

    @Override
    public void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent) {
        SharedSite shared = SharedSite.of(instance, incumbent);
        if (!options.isAuto()) {
            Site site = shared.site();
            Scoreboard<Layout> scoreboard = new Scoreboard<>(site, incumbent, job.algorithm());
            new PrimVariants(site, instance.terms(), options).run(job, budget, scoreboard::offer);
            if (job.lane() == 0) {
                scoreboard.raiseBound(SimpleBound.of(site, shared.cableFloor()));
            }
        } else if (instance.terms().cableFactor() == 0
                && instance.points() == null
                && AutoSearch.isWorthRelaxing(shared.site())) {
            new PrizeCollecting().solve(PrizeRelaxation.withoutCables(instance), options, job, budget, incumbent);
        } else {
            new AutoSearch(shared, incumbent, job, job.seed(options), budget).run();
        }
    }

    @Override
    public Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget) {
        Site site = Site.of(instance);
        return site.toInstance(Descent.improve(site.fromInstance(tree), site.cableFloor(), budget));
    }

    @Override
    public Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget) {
        Site site = Site.of(instance);
        BitSet used = new BitSet();
        IntStream.of(previous.edges()).forEach(used::set);
        Layout mended = Regrowth.extend(site.fromInstance(previous), used::get).pruned();
        return site.toInstance(options.refine() ? Descent.improve(mended, site.cableFloor(), budget) : mended);
    }

    /** The factor goes into the costs, so that free trenches can bear the penalty too. */
    @Override
    public @Nullable Instance steered(Instance instance, StandingDesign standing) {
        double factor = instance.terms().trenchFactor();
        return standing.pricedInto(StandingDesign.withCosts(
                        instance, edge -> factor * instance.edges().costToBuild(edge))
                .withTerms(instance.terms().with(CableTrenchKind.TRENCH_COST, 1)));
    }

    @Override
    public double objective(Instance instance, Tree tree) {
        return Site.of(instance).fromInstance(tree).objective();
    }
}
