package example;

import dev.trunkline.api.Design;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.client.Change;
import dev.trunkline.api.client.Pipeline;
import dev.trunkline.api.client.Plan;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** Submits a plan and changes it, with Trunkline's client. */
final class Replanning {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private Replanning() {}

    static void run(String bootstrapServers, Network network) throws InterruptedException, TimeoutException {
        try (Pipeline pipeline = Pipeline.connect(bootstrapServers)) {
            Plan plan = pipeline.plan("growing-village");

            long submitted = plan.submit(network, Options.defaults());
            Design first = plan.awaitFinalDesign(submitted, PATIENCE);
            System.out.println("Through the client: " + first.objective() + " for " + first.nodes());

            long changed = plan.change(Change.builder().prize("farm", 50).build());
            Design second = plan.awaitFinalDesign(changed, PATIENCE);
            System.out.println("After the change: " + second.objective() + " for " + second.nodes());
        }
    }
}
