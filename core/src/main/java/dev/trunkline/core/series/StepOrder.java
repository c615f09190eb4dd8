package dev.trunkline.core.series;

import dev.trunkline.core.solve.Buildout.Step;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Orders the steps of a tree so that worth comes as early as it can for the money, by the rule of Horn, "Single-Machine
 * Job Sequencing with Treelike Precedence Ordering and Linear Delay Penalties". The run of steps with the most worth for
 * its spend follows its parent's run at once, and the two become one. Takes time n log n.
 */
final class StepOrder {
    private record Run(int first, int rank, double yield, int length) {}

    private StepOrder() {}

    /** Steps of a lower rank come first, so no step may rank below its parent. */
    static int[] of(List<Step> steps, int[] rank, ToDoubleFunction<Step> worthOf) {
        int count = steps.size();
        double[] worth = steps.stream().mapToDouble(worthOf).toArray();
        double[] spend = steps.stream().mapToDouble(Step::usualSpend).toArray();
        int[] next = new int[count];
        int[] last = IntStream.range(0, count).toArray();
        int[] joinedTo = last.clone();
        int[] length = new int[count];
        IntFunction<Run> runFrom = first ->
                new Run(first, rank[first], worth[first] / Math.max(Double.MIN_NORMAL, spend[first]), length[first]);
        PriorityQueue<Run> queue = new PriorityQueue<>(Comparator.comparingInt(Run::rank)
                .thenComparingDouble(run -> -run.yield())
                .thenComparingInt(Run::first));
        IntStream.range(1, count).mapToObj(runFrom).forEach(queue::add);
        while (!queue.isEmpty()) {
            Run run = queue.remove();
            int first = run.first;
            if (run.length != length[first]) {
                continue;
            }
            int head = steps.get(first).parent();
            while (joinedTo[head] != head) {
                joinedTo[head] = joinedTo[joinedTo[head]];
                head = joinedTo[head];
            }
            joinedTo[first] = head;
            next[last[head]] = first;
            last[head] = last[first];
            worth[head] += worth[first];
            spend[head] += spend[first];
            length[head] += length[first] + 1;
            if (head != 0) {
                queue.add(runFrom.apply(head));
            }
        }
        return IntStream.iterate(0, step -> next[step]).limit(count).toArray();
    }
}
