package dev.trunkline.app.cli;

import dev.trunkline.client.DesignFollower;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Design;
import java.util.Objects;

/** Sends plans to a pipeline and shows their designs, one after another. */
final class PlanClient implements AutoCloseable {
    private final Publisher publisher;
    private final DesignFollower follower;
    private final OutputOptions output;

    PlanClient(Connection connection, OutputOptions output) {
        this.publisher = new Publisher(connection);
        this.follower = new DesignFollower(connection);
        this.output = output;
    }

    Publisher publisher() {
        return publisher;
    }

    /** Waits for the revision's final design, checks it against the instance as it was read here, and delivers it. */
    void follow(String plan, long revision, Instance instance, Progress progress, Runnable onSilence) {
        progress.step("Submitted plan " + plan + " as revision " + revision);
        Design design = follower.awaitFinal(plan, revision, earlier -> show(earlier, progress), onSilence);
        output.deliver(follower.reportOf(design, instance));
    }

    static void show(Design design, Progress progress) {
        progress.improved(
                design.getObjective(), Objects.requireNonNullElse(design.getLowerBound(), Double.NEGATIVE_INFINITY));
    }

    @Override
    public void close() {
        follower.close();
    }
}
