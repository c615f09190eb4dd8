package dev.trunkline.audit;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts what an audit has looked at, and passes its findings on as they are made. */
final class Tally {
    private final Consumer<Finding> onFinding;

    int plans;
    long revisions;
    long designs;
    long series;
    long findings;
    int plansInProgress;

    Tally(Consumer<Finding> onFinding) {
        this.onFinding = onFinding;
    }

    void report(Finding.Kind kind, @Nullable String plan, long revision, String detail) {
        findings++;
        onFinding.accept(new Finding(kind, plan, revision, detail));
    }
}
