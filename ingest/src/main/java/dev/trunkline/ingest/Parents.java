package dev.trunkline.ingest;

import dev.trunkline.schemas.avro.ParentQuery;
import dev.trunkline.schemas.avro.ParentState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the plan that a copy starts from, whose home may be any partition, and answers such queries. Nothing here
 * is stored: a copy stays first in its plan's backlog, and asks until it has an answer.
 */
final class Parents {
    static final long ASK_AGAIN_MILLIS = 1000;

    private final Share share;
    private final Backlog backlog;
    private final PlanStates plans;
    private final ToLongFunction<String> lastNumberOf;
    private final Map<String, Long> askedMillisByPlan = new HashMap<>();
    private final Map<String, ParentState> answerByPlan = new HashMap<>();
    private final Map<String, Owed> owedByPlan = new HashMap<>();

    private static final class Owed {
        private final BooleanSupplier caughtUp;
        private ParentQuery query;

        /** The parent's last request that the copy must include, or -1 until that is known. */
        private long through = -1;

        Owed(ParentQuery query, BooleanSupplier caughtUp) {
            this.query = query;
            this.caughtUp = caughtUp;
        }
    }

    Parents(Share share, Backlog backlog, PlanStates plans, ToLongFunction<String> lastNumberOf) {
        this.share = share;
        this.backlog = backlog;
        this.plans = plans;
        this.lastNumberOf = lastNumberOf;
    }

    /** The parent of a copy that is first in its line. If it has yet to come, it is asked for. */
    @Nullable
    ParentState of(Backlog.Entry copy) {
        String plan = copy.request().getPlan();
        ParentState answer = answerByPlan.get(plan);
        if (answer != null && answer.getNumber() == copy.number()) {
            return answer;
        }
        long now = System.currentTimeMillis();
        if (now - askedMillisByPlan.getOrDefault(plan, 0L) >= ASK_AGAIN_MILLIS) {
            askedMillisByPlan.put(plan, now);
            String parent = copy.request().getCopyOf();
            share.sendHome(parent, new ParentQuery(parent, plan, copy.number(), waitingWith(plan)));
        }
        return null;
    }

    /** Call it when the plan's copy has been answered. */
    void forget(String plan) {
        askedMillisByPlan.remove(plan);
        answerByPlan.remove(plan);
    }

    private List<String> waitingWith(String plan) {
        Stream<String> behind = owedByPlan.values().stream()
                .filter(owed -> owed.query.getParent().equals(plan))
                .flatMap(owed -> owed.query.getWaiting().stream());
        return Stream.concat(Stream.of(plan), behind).distinct().toList();
    }

    /** The first answer to the current query counts, since work on it may have begun. */
    void receive(ParentState answer) {
        if (askedMillisByPlan.containsKey(answer.getPlan())) {
            answerByPlan.merge(
                    answer.getPlan(), answer, (first, next) -> first.getNumber() >= next.getNumber() ? first : next);
        }
    }

    void receive(ParentQuery query) {
        Owed owed = owedByPlan.get(query.getPlan());
        if (owed != null && owed.query.getNumber() == query.getNumber()) {
            owed.query = query;
        } else if (share.holds(query.getParent())) {
            owedByPlan.put(query.getPlan(), new Owed(query, share.catchUp()));
        }
    }

    /** Answers the queries that are due, and returns whether any is left. */
    boolean answer() {
        owedByPlan.values().removeIf(owed -> {
            boolean isDue = isDue(owed);
            if (isDue) {
                ParentQuery query = owed.query;
                share.sendHome(
                        query.getPlan(),
                        new ParentState(
                                query.getPlan(),
                                query.getNumber(),
                                plans.get(query.getParent()),
                                plans.lastDesign(query.getParent())));
            }
            return isDue;
        });
        return !owedByPlan.isEmpty();
    }

    /** Plans that copy each other at the same time would wait for ever, so a parent that waits for the copy is taken as it is. */
    private boolean isDue(Owed owed) {
        String parent = owed.query.getParent();
        if (owed.through < 0 && owed.caughtUp.getAsBoolean()) {
            owed.through = lastNumberOf.applyAsLong(parent);
        }
        return owed.through >= 0
                && (backlog.firstNumber(parent) > owed.through
                        || owed.query.getWaiting().contains(parent));
    }
}
