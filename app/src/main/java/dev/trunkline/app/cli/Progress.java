package dev.trunkline.app.cli;

import dev.trunkline.core.design.DesignSummary;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;

/** Tells the user what is going on, a line at a time, with the seconds since it was created. Thread-safe. */
final class Progress {
    private static final long NANOS_BETWEEN_IMPROVEMENTS =
            Duration.ofMillis(500).toNanos();

    private final PrintWriter err;
    private final long startNanos = System.nanoTime();
    private long nextImprovementNanos = startNanos;

    Progress(PrintWriter err) {
        this.err = err;
    }

    void step(String text) {
        err.println(Text.oneLine(text));
        err.flush();
    }

    void read(String name, Instance instance) {
        int nodes = instance.nodes().count();
        String size = instance.points() == null
                ? Text.count(nodes, "node") + ", " + Text.count(instance.edges().count(), "edge")
                : Text.count(nodes, "point");
        step("Read " + name + ": " + size + " (" + Text.seconds(elapsedSeconds()) + ")");
    }

    /** Shows the best objective and bound so far, twice a second at most. An infinite value stands for none. */
    synchronized void improved(double objective, double lowerBound) {
        long now = System.nanoTime();
        if (Double.isInfinite(objective) || now - nextImprovementNanos < 0) {
            return;
        }
        nextImprovementNanos = now + NANOS_BETWEEN_IMPROVEMENTS;
        String bound = Double.isFinite(lowerBound) ? ", lower bound " + Text.roughAmount(lowerBound) : "";
        step("Best so far " + Text.roughAmount(objective) + bound + " (" + Text.seconds(elapsedSeconds()) + ")");
    }

    void improved(DesignSummary design) {
        improved(design.objective(), Objects.requireNonNullElse(design.lowerBound(), Double.NEGATIVE_INFINITY));
    }

    /** Shows a design on the way to a frontier, twice a second at most. */
    synchronized void found(Costing design) {
        long now = System.nanoTime();
        if (now - nextImprovementNanos >= 0) {
            nextImprovementNanos = now + NANOS_BETWEEN_IMPROVEMENTS;
            step("A spend of " + Text.roughAmount(design.spend()) + " wins " + Text.roughAmount(design.prizesWon())
                    + " (" + Text.seconds(elapsedSeconds()) + ")");
        }
    }

    void submitted(String plan, long revision) {
        step("Submitted plan " + plan + " as revision " + revision);
    }

    private double elapsedSeconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
