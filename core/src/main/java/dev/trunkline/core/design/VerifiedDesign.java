package dev.trunkline.core.design;

import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.PhaseCheck;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A design with its instance and its solution, which has passed the verifier in this process. Immutable. */
public final class VerifiedDesign {
    private static final String UNNAMED = "plan";
    private static final long FIRST_REVISION = 1;

    private final DesignSummary summary;
    private final Instance instance;
    private final Solution solution;
    private final @Nullable SeriesPlace place;
    private final Costing installed;

    private VerifiedDesign(DesignSummary summary, Instance instance, Solution solution) {
        this(summary, instance, solution, null, summary.costing());
    }

    private VerifiedDesign(
            DesignSummary summary,
            Instance instance,
            Solution solution,
            @Nullable SeriesPlace place,
            Costing installed) {
        this.place = place;
        this.installed = installed;
        this.summary = summary;
        this.instance = instance;
        this.solution = solution;
    }

    /**
     * The design that a search in this process ended with.
     *
     * @param bound the best that was proved, or negative infinity
     * @throws InvalidDesignException if the solution or its objective is wrong
     */
    public static VerifiedDesign found(Instance instance, ScoredSolution found, double bound, double solveSeconds) {
        Costing costing = verify(instance, found.solution(), found.objective());
        double stated = Bounds.checked(bound, found.objective());
        DesignSummary summary = new DesignSummary(
                UNNAMED,
                FIRST_REVISION,
                true,
                instance.problem().label(),
                found.algorithm(),
                found.objective(),
                Double.isInfinite(stated) ? null : Double.valueOf(stated),
                Bounds.provesOptimal(stated, found.objective()),
                solveSeconds,
                costing,
                null);
        return new VerifiedDesign(summary, instance, found.solution());
    }

    /**
     * A design that a pipeline published, costed anew.
     *
     * @throws InvalidDesignException if the solution or its objective is wrong
     */
    public static VerifiedDesign published(DesignSummary claimed, Instance instance, Solution solution) {
        Costing costing = verify(instance, solution, claimed.objective());
        return new VerifiedDesign(claimed.with(claimed.plan(), costing), instance, solution);
    }

    /** The same, which need not be verified again if it has been for this instance and objective. */
    public static VerifiedDesign published(DesignSummary claimed, Instance instance, VerifiedSolution verified) {
        return verified.holdsFor(instance, claimed.objective())
                ? new VerifiedDesign(
                        claimed.with(claimed.plan(), verified.verdict().costing()), instance, verified.solution())
                : published(claimed, instance, verified.solution());
    }

    /**
     * A point of a frontier or a phase of a roll-out. It does not seek the least objective, so it states no bound on that.
     *
     * @throws InvalidDesignException if the solution is wrong, or is a phase that does not follow from the one before
     */
    public static VerifiedDesign inSeries(
            Instance instance, Solution solution, SeriesPlace place, double solveSeconds) {
        Verifier verifier = Problems.verifier(instance);
        Verdict verdict = place instanceof Phase phase
                ? new PhaseCheck(verifier)
                        .check(
                                phase.earlier().stream()
                                        .map(VerifiedDesign::solution)
                                        .toList(),
                                solution,
                                phase.last(),
                                phase.budgets())
                : verifier.check(solution);
        Costing costing = verdict.requireValid().costing();
        DesignSummary summary = new DesignSummary(
                UNNAMED,
                FIRST_REVISION,
                true,
                instance.problem().label(),
                SolveOptions.AUTO,
                costing.objective(),
                null,
                false,
                solveSeconds,
                costing,
                null);
        Costing installed = place instanceof Phase phase
                ? verifier.checkSizedFor(phase.last(), solution).costing()
                : costing;
        return new VerifiedDesign(summary, instance, solution, place, installed);
    }

    private static Costing verify(Instance instance, Solution solution, double objective) {
        return Problems.verifier(instance)
                .check(solution, objective)
                .requireValid()
                .costing();
    }

    public VerifiedDesign named(String plan) {
        return new VerifiedDesign(summary.with(plan, summary.costing()), instance, solution, place, installed);
    }

    /** As a design for the instance of a plan's revision. */
    public VerifiedDesign named(String plan, long revision) {
        return new VerifiedDesign(
                summary.with(plan, revision, summary.costing()), instance, solution, place, installed);
    }

    /** Null unless it is a point of a frontier or a phase of a roll-out. */
    public @Nullable SeriesPlace place() {
        return place;
    }

    public DesignSummary summary() {
        return summary;
    }

    public Instance instance() {
        return instance;
    }

    public Solution solution() {
        return solution;
    }

    public Tree tree() {
        return solution.tree();
    }

    public String plan() {
        return summary.plan();
    }

    public double objective() {
        return summary.objective();
    }

    public @Nullable Double lowerBound() {
        return summary.lowerBound();
    }

    public boolean optimal() {
        return summary.optimal();
    }

    public Costing costing() {
        return summary.costing();
    }

    /** As {@link #costing}, but a phase of a roll-out has each thing in the size that the last phase needs. */
    public Costing installed() {
        return installed;
    }

    /** The equipment, in the sizes that are {@link #installed}. */
    public List<Installation> installations() {
        List<Installation> own = instance.problem().installations(instance, solution);
        if (!(place instanceof Phase phase)) {
            return own;
        }
        Map<List<String>, List<Integer>> ports = instance.problem().installations(instance, phase.last()).stream()
                .collect(Collectors.toMap(site -> List.of(site.layer(), site.node()), Installation::ports));
        return own.stream()
                .map(site -> new Installation(
                        site.layer(),
                        site.node(),
                        site.homes(),
                        ports.getOrDefault(List.of(site.layer(), site.node()), site.ports())))
                .toList();
    }

    /** Takes time linear in the solution. */
    public Listing listing() {
        return Listing.of(instance, solution);
    }
}
