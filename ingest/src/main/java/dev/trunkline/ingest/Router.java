package dev.trunkline.ingest;

import dev.trunkline.schemas.avro.Arrival;
import dev.trunkline.schemas.avro.Barrier;
import dev.trunkline.schemas.avro.LastNumber;
import dev.trunkline.schemas.avro.ParentQuery;
import dev.trunkline.schemas.avro.ParentState;
import dev.trunkline.schemas.avro.StoreEntry;
import dev.trunkline.schemas.avro.Transfer;
import dev.trunkline.schemas.avro.WarmStart;
import dev.trunkline.schemas.codec.RequestNames;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.IntSupplier;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Brings each request to the one task that holds its plan, whatever partition its producer chose, and numbers it there.
 * The number is the request's offset plus one, unless the plan has had that or a higher one.
 */
final class Router {
    /** Stands for the router among the plans that can be woken. No plan has this name. */
    static final String NAME = String.valueOf(Backlog.SEPARATOR);

    private static final long LOOK_AGAIN_MILLIS = 10;

    private final Share share;
    private final Desk desk;
    private final Filler filler;
    private final KeyValueStore<String, LastNumber> numbers;
    private final HeldRequests held;
    private final Handover handover;
    private final Parents parents;
    private Queue<IntSupplier> releases = new ArrayDeque<>();
    private boolean isOpen;

    /** Set once another task knows of more partitions. This one is about to be started again, and only stores. */
    private boolean isOutdated;

    /** Where the router leaves what is for this task. */
    interface Desk {
        void admit(Arrival arrival, long number);

        void note(WarmStart news);

        void wakeAt(String plan, long epochMillis);

        /** Wakes every plan that has something left to do. */
        void wakeAll();
    }

    Router(
            ProcessorContext<?, ?> context,
            Share share,
            Desk desk,
            Filler filler,
            Backlog backlog,
            PlanStates plans,
            long floor) {
        this.share = share;
        this.desk = desk;
        this.filler = filler;
        this.numbers = context.getStateStore(IngestStage.NUMBERS);
        this.held = new HeldRequests(context.getStateStore(IngestStage.HELD));
        this.handover = new Handover(context, share, held, floor);
        this.parents = new Parents(share, backlog, plans, this::lastNumberOf);
        desk.wakeAt(NAME, 0);
    }

    Parents parents() {
        return parents;
    }

    /** Whether this task may take the plan's next step. */
    boolean decides(String plan) {
        return isOpen && !isOutdated && share.holds(plan);
    }

    /** Takes a record of this task's partition of the requests. */
    void route(Arrival arrival) {
        route(arrival, false, arrival.getOffset());
    }

    void route(WarmStart news) {
        if (share.holds(news.getPlan())) {
            desk.note(news);
        } else if (!isOutdated) {
            share.sendHome(news.getPlan(), news);
        }
    }

    void receive(Transfer transfer, long offset) {
        handover.save();
        isOutdated |= transfer.getPartitions() > share.partitions();
        Object content = transfer.getContent();
        if (content instanceof Arrival arrival) {
            route(arrival, true, offset);
        } else if (content instanceof WarmStart news) {
            route(news);
        } else if (content instanceof StoreEntry entry) {
            handover.receive(entry);
        } else if (content instanceof Barrier barrier) {
            handover.receive(barrier);
            desk.wakeAt(NAME, 0);
        } else if (content instanceof ParentQuery query) {
            parents.receive(query);
            desk.wakeAt(NAME, 0);
        } else if (content instanceof ParentState answer) {
            parents.receive(answer);
            desk.wakeAt(answer.getPlan(), 0);
        }
    }

    private void route(Arrival arrival, boolean wasForwarded, long offset) {
        handover.save();
        if (isOpen && !isOutdated && held.isEmpty()) {
            deliver(arrival);
        } else {
            held.add(arrival, wasForwarded, offset);
        }
    }

    private void deliver(Arrival arrival) {
        String plan = arrival.getPlan();
        if (!share.holds(plan)) {
            share.sendHome(plan, arrival);
            return;
        }
        long number = Math.max(RequestNames.revisionAt(arrival.getOffset()), lastNumberOf(plan) + 1);
        filler.fillSoon(share.partitions(), number);
        numbers.put(plan, new LastNumber(number));
        desk.admit(arrival, number);
    }

    private long lastNumberOf(String plan) {
        LastNumber last = numbers.get(plan);
        return last == null ? handover.floor() : last.getNumber();
    }

    /** Goes on with the handover, then with the requests that it held up, and then with queries for parents. */
    void advance() {
        handover.save();
        if (!isOutdated && step()) {
            desk.wakeAt(NAME, System.currentTimeMillis() + LOOK_AGAIN_MILLIS);
        }
    }

    private boolean step() {
        if (!handover.hasEnded()) {
            return handover.step();
        }
        if (!isOpen) {
            isOpen = true;
            filler.fillSoon(share.partitions(), handover.floor());
            desk.wakeAll();
        }
        if (releases.isEmpty() && !held.isEmpty()) {
            releases = held.releases(arrival -> true, this::deliver);
        }
        Portion.run(releases);
        return !held.isEmpty() || parents.answer();
    }
}
