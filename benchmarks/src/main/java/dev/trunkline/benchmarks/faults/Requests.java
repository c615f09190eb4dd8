package dev.trunkline.benchmarks.faults;

import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Change;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Sends requests, and keeps those that Kafka has acknowledged. Every change raises its plan's total of prizes, so the
 * total in a design shows whether one has been lost. Thread-safe.
 */
final class Requests {
    /** @param totalPrize the plan's, once this request and all before it are applied */
    record Acknowledged(String plan, long revision, double totalPrize) {}

    private final Publisher publisher;
    private final Map<String, double[]> prizesByPlan = new HashMap<>();
    private final List<Acknowledged> acknowledged = new CopyOnWriteArrayList<>();

    Requests(Publisher publisher) {
        this.publisher = publisher;
    }

    synchronized Acknowledged submit(String plan, Instance grid, SolveOptions options) {
        prizesByPlan.put(plan, grid.nodes().prize().clone());
        return note(plan, publisher.submit(plan, grid, options));
    }

    synchronized void raisePrize(String plan, int choice, int amount) {
        double[] prizes = prizesOf(plan);
        int node = Math.floorMod(choice, prizes.length);
        prizes[node] += amount;
        Change change = Change.newBuilder()
                .setPrizes(Map.of(Integer.toString(node + 1), prizes[node]))
                .build();
        note(plan, publisher.send(plan, change));
    }

    private Acknowledged note(String plan, long revision) {
        Acknowledged request =
                new Acknowledged(plan, revision, Arrays.stream(prizesOf(plan)).sum());
        acknowledged.add(request);
        return request;
    }

    private double[] prizesOf(String plan) {
        return Objects.requireNonNull(prizesByPlan.get(plan));
    }

    List<Acknowledged> acknowledged() {
        return List.copyOf(acknowledged);
    }
}
