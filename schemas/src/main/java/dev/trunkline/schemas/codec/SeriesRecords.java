package dev.trunkline.schemas.codec;

import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.SeriesPlace;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.FrontierCheck;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Options;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesDesign;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.avro.SeriesTrees;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Converts a frontier or a roll-out to and from its record. */
public final class SeriesRecords {
    private static final Codec<SeriesTrees> TREES = new Codec<>(SeriesTrees.class);

    private SeriesRecords() {}

    public static SeriesRequest.Builder frontier(int points) {
        return SeriesRequest.newBuilder().setKind(SeriesKind.FRONTIER).setPoints(points);
    }

    public static SeriesRequest.Builder phases(List<Double> budgets) {
        return SeriesRequest.newBuilder().setKind(SeriesKind.PHASES).setBudgets(List.copyOf(budgets));
    }

    public static Duration timeLimit(SeriesRequest request) {
        return options(request).timeLimit();
    }

    public static SolveOptions options(SeriesRequest request) {
        return OptionRecords.fromRecord(Objects.requireNonNullElseGet(
                request.getOptions(), () -> Options.newBuilder().build()));
    }

    /** The revision's instance under the request's goal. The goal of prizes needs a budget, and phases give it one. */
    public static Instance posedBy(SeriesRequest request, Instance ofRevision) {
        Terms terms = ofRevision.terms();
        if (request.getGoal() != null) {
            terms = terms.with(Constraints.GOAL, Constraints.GOAL.parse(request.getGoal()));
        }
        if (request.getKind() == SeriesKind.PHASES && terms.has(Constraints.GOAL) && !terms.has(Constraints.BUDGET)) {
            request.getBudgets().forEach(budget -> InstanceCheck.checkAmount("a phase", "budget", budget));
            terms = terms.with(
                    Constraints.BUDGET,
                    request.getBudgets().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum());
        }
        return ofRevision.withTerms(terms);
    }

    /** The trees share one blob, since a thousand small ones would each travel inside the record. */
    public static Series answer(
            long number,
            SeriesRequest asked,
            Revision revision,
            List<VerifiedDesign> designs,
            Function<byte[], Blob> store) {
        VerifiedDesign last = designs.get(designs.size() - 1);
        return Series.newBuilder()
                .setPlan(asked.getPlan())
                .setRequest(number)
                .setAsked(asked)
                .setRevision(revision)
                .setDesigns(designs.stream().map(SeriesRecords::figures).toList())
                .setTrees(store.apply(
                        encode(designs.stream().map(VerifiedDesign::solution).toList())))
                .setLeastObjective(last.place() instanceof Phase phase ? phase.leastObjective() : null)
                .setSolveSeconds(last.summary().solveSeconds())
                .build();
    }

    public static Series failed(long number, String plan, Failure failure) {
        return Series.newBuilder()
                .setPlan(plan)
                .setRequest(number)
                .setFailure(failure)
                .build();
    }

    private static SeriesDesign figures(VerifiedDesign design) {
        Costing costing = design.costing();
        SeriesDesign.Builder figures = SeriesDesign.newBuilder()
                .setObjective(costing.objective())
                .setSpend(costing.spend())
                .setPrizesWon(costing.prizesWon())
                .setHomesServed(costing.homesServed());
        if (design.place() instanceof Phase phase) {
            figures.setPays(phase.pays(design)).setUnfinished(phase.unfinished());
        } else if (design.place() instanceof FrontierPoint point) {
            figures.setMostPrizes(point.mostPrizes());
            if (!Double.isNaN(point.costPerFurtherHome())) {
                figures.setCostPerFurtherHome(point.costPerFurtherHome());
            }
        }
        return figures.build();
    }

    public static byte[] encode(List<Solution> solutions) {
        return TREES.encode(
                new SeriesTrees(solutions.stream().map(SolutionBytes::toColumns).toList()));
    }

    /** Whether it has all the parts of an answer with designs. */
    public static boolean hasDesigns(Series series) {
        return series.getFailure() == null
                && series.getAsked() != null
                && series.getRevision() != null
                && series.getTrees() != null;
    }

    /**
     * The solutions of a record that {@link #hasDesigns}.
     *
     * @throws InvalidDesignException if there are not as many as it lists, and as were asked for
     */
    public static List<Solution> solutions(Series series, Function<Blob, byte[]> read) {
        List<Solution> solutions = TREES.decode(read.apply(series.getTrees())).getTrees().stream()
                .map(SolutionBytes::fromColumns)
                .toList();
        SeriesRequest asked = series.getAsked();
        int count = solutions.size();
        boolean isFrontier = asked.getKind() == SeriesKind.FRONTIER;
        int wanted = isFrontier ? asked.getPoints() : asked.getBudgets().size();
        if (count == 0 || count != series.getDesigns().size() || (isFrontier ? count > wanted : count != wanted)) {
            throw new InvalidDesignException(List.of("it has " + count + " trees and the figures of "
                    + series.getDesigns().size() + ", where " + wanted + " were asked for"));
        }
        return solutions;
    }

    /**
     * The designs of a record that {@link #hasDesigns}, checked and costed anew.
     *
     * @throws InvalidDesignException if one is wrong, or they are no frontier or roll-out
     */
    public static List<VerifiedDesign> verified(Series series, Instance ofRevision, Function<Blob, byte[]> read) {
        SeriesRequest asked = series.getAsked();
        Instance instance = posedBy(asked, ofRevision);
        boolean isFrontier = asked.getKind() == SeriesKind.FRONTIER;
        List<VerifiedDesign> designs = new ArrayList<>();
        List<Solution> solutions = solutions(series, read);
        Solution last = solutions.get(solutions.size() - 1);
        // Every phase is sized for the last, which must therefore be sound first.
        Problems.verifier(instance).check(last).requireValid();
        for (Solution solution : solutions) {
            SeriesDesign figures = series.getDesigns().get(designs.size());
            SeriesPlace place = isFrontier
                    ? new FrontierPoint(
                            designs.size() + 1,
                            Objects.requireNonNullElse(figures.getCostPerFurtherHome(), Double.NaN),
                            Objects.requireNonNullElse(figures.getMostPrizes(), Double.POSITIVE_INFINITY))
                    : new Phase(asked.getBudgets(), designs, last, figures.getUnfinished(), series.getLeastObjective());
            designs.add(VerifiedDesign.inSeries(instance, solution, place, series.getSolveSeconds())
                    .named(series.getPlan(), series.getRevision().getNumber()));
        }
        List<String> faults = isFrontier
                ? FrontierCheck.faults(
                        designs.stream().map(VerifiedDesign::costing).toList())
                : List.of();
        if (!faults.isEmpty()) {
            throw new InvalidDesignException(faults);
        }
        return List.copyOf(designs);
    }
}
