package dev.trunkline.audit;

import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.FrontierCheck;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.core.verify.PhaseCheck;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesDesign;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks one frontier or roll-out against the instance that the requests of its revision pose. */
final class SeriesAudit {
    /** Allows for another order of summation, and no more. */
    private static final double TOLERANCE = 1e-9;

    private final Connection connection;
    private final Series series;
    private final SeriesRequest asked;
    private final boolean isFrontier;
    private final long offset;
    private final Tally tally;

    SeriesAudit(Connection connection, DeferredRecords.Item<Series> item, Tally tally) {
        this.connection = connection;
        this.series = item.get();
        this.asked = series.getAsked();
        this.isFrontier = asked.getKind() == SeriesKind.FRONTIER;
        this.offset = item.offset();
        this.tally = tally;
    }

    void check(Revision revision, Instance rebuilt) {
        tally.series++;
        if (!revision.equals(series.getRevision())
                || (asked.getRevision() != 0 && asked.getRevision() != revision.getNumber())) {
            report(Kind.UNFOUNDED, "its revision is not the one that was asked for, as ingest wrote it");
        }
        try {
            Verifier verifier = Problems.verifier(SeriesRecords.posedBy(asked, rebuilt));
            List<Solution> solutions = SeriesRecords.solutions(series, connection.blobs()::read);
            if (isFrontier) {
                checkFrontier(verifier, solutions);
            } else {
                checkPhases(verifier, solutions);
            }
        } catch (InvalidDesignException e) {
            report(Kind.INVALID, String.valueOf(e.getMessage()));
        } catch (BadInputException e) {
            report(Kind.UNREADABLE, String.valueOf(e.getMessage()));
        }
    }

    void reportUnknownRevision() {
        tally.series++;
        report(Kind.UNFOUNDED, "it is of no such revision");
    }

    private void checkFrontier(Verifier verifier, List<Solution> solutions) {
        List<Costing> costings = new ArrayList<>();
        for (Solution solution : solutions) {
            int index = costings.size();
            String name = "point " + (index + 1);
            Costing costing = valid(name, verifier.check(solution));
            SeriesDesign stated = series.getDesigns().get(index);
            checkFigures(name, stated, costing);
            checkPoint(name, stated, costing, index == 0 ? null : costings.get(index - 1));
            costings.add(costing);
        }
        FrontierCheck.faults(costings).forEach(fault -> report(Kind.INVALID, fault));
    }

    private void checkPhases(Verifier verifier, List<Solution> solutions) {
        Solution last = solutions.get(solutions.size() - 1);
        double objective =
                valid("phase " + solutions.size(), verifier.check(last)).objective();
        Double bound = series.getLeastObjective();
        if (bound != null && !isAtMost(bound, objective)) {
            report(Kind.WRONGLY_COSTED, "it gives the bound " + bound + ", but its last phase costs only " + objective);
        }
        double paidBefore = 0;
        for (int index = 0; index < solutions.size(); index++) {
            String name = "phase " + (index + 1);
            Solution solution = solutions.get(index);
            SeriesDesign stated = series.getDesigns().get(index);
            checkFigures(
                    name,
                    stated,
                    valid(
                            name,
                            new PhaseCheck(verifier)
                                    .check(solutions.subList(0, index), solution, last, asked.getBudgets())));
            double paid = verifier.checkSizedFor(last, solution).costing().spend();
            compare(name, "pays", Objects.requireNonNullElse(stated.getPays(), Double.NaN), paid - paidBefore);
            paidBefore = paid;
            if (stated.getUnfinished() == verifier.check(solution).valid()) {
                report(Kind.WRONGLY_COSTED, name + " falsely gives unfinished as " + stated.getUnfinished());
            }
        }
    }

    /** An invalid design ends the check, since the others are judged by it. */
    private static Costing valid(String name, Verdict verdict) {
        if (!verdict.valid()) {
            throw new InvalidDesignException(
                    List.of(name + " fails the verifier: " + String.join("; ", verdict.faults())));
        }
        return verdict.costing();
    }

    private void checkFigures(String name, SeriesDesign stated, Costing costing) {
        compare(name, "objective", stated.getObjective(), costing.objective());
        compare(name, "spend", stated.getSpend(), costing.spend());
        compare(name, "prizesWon", stated.getPrizesWon(), costing.prizesWon());
        compare(name, "homesServed", stated.getHomesServed(), costing.homesServed());
    }

    private void checkPoint(String name, SeriesDesign stated, Costing costing, @Nullable Costing before) {
        double further = before == null || costing.homesServed() <= before.homesServed()
                ? Double.NaN
                : (costing.spend() - before.spend()) / (costing.homesServed() - before.homesServed());
        compare(
                name,
                "costPerFurtherHome",
                Objects.requireNonNullElse(stated.getCostPerFurtherHome(), Double.NaN),
                further);
        Double most = stated.getMostPrizes();
        if (most == null || !isAtMost(costing.prizesWon(), most)) {
            report(
                    Kind.WRONGLY_COSTED,
                    name + " gives its mostPrizes as " + most + ", but wins " + costing.prizesWon());
        }
    }

    private void compare(String name, String figure, double stated, double actual) {
        if (Double.compare(stated, actual) != 0 && !(isAtMost(stated, actual) && isAtMost(actual, stated))) {
            report(Kind.WRONGLY_COSTED, name + " gives its " + figure + " as " + stated + ", but it is " + actual);
        }
    }

    private static boolean isAtMost(double amount, double most) {
        return amount <= most + TOLERANCE * Math.abs(most);
    }

    private void report(Kind kind, String detail) {
        tally.report(
                kind,
                series.getPlan(),
                series.getRevision().getNumber(),
                "the " + (isFrontier ? "frontier" : "roll-out") + " at offset " + offset + ": " + detail);
    }
}
