package dev.trunkline.audit;

import dev.trunkline.kafka.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Audits a pipeline, which may be running. It holds one plan's instance at a time. */
public final class Audit {
    /**
     * What an audit covered and found.
     *
     * @param series the frontiers and roll-outs
     * @param plansInProgress those that lack an answer which is not yet overdue
     * @param firstRequest the lowest request number that retention has left whole; 1 if nothing has expired
     */
    public record Summary(
            int plans,
            long revisions,
            long designs,
            long series,
            long findings,
            int plansInProgress,
            long firstRequest) {}

    private Audit() {}

    /** Checks the chosen plans. An answer counts as missing once it is overdue by more than the grace. */
    public static Summary run(
            Connection connection, Predicate<String> plans, Duration grace, Consumer<Finding> onFinding) {
        Instant overdueBefore = Instant.now().minus(grace);
        Tally tally = new Tally(onFinding);
        try (TopicScan scan = new TopicScan(connection.settings(), plans, tally)) {
            scan.read();
            for (PlanRecords records : scan.plans()) {
                new PlanAudit(connection, records, scan, tally).run(overdueBefore);
            }
            return new Summary(
                    tally.plans,
                    tally.revisions,
                    tally.designs,
                    tally.series,
                    tally.findings,
                    tally.plansInProgress,
                    scan.firstRequest());
        }
    }
}
