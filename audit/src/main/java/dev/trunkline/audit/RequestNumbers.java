package dev.trunkline.audit;

import dev.trunkline.kafka.ReceiptIndex;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The numbers that the receipts give to the requests, and from which number on retention has left a plan's whole. */
final class RequestNumbers {
    private final ReceiptIndex receipts = new ReceiptIndex();
    private final Map<String, NavigableMap<Long, Long>> parentRevisionByAcceptedByPlan = new HashMap<>();
    private int partitions = 1;
    private long first = 1;

    ReceiptIndex receipts() {
        return receipts;
    }

    /** Returns what is wrong with the receipt, if anything. */
    Optional<String> add(int requestPartition, Receipt receipt) {
        if (!receipts.add(requestPartition, receipt)) {
            return Optional.of("the request has a second receipt");
        }
        boolean repeatsNumber = receipt.getOutcome() == ReceiptOutcome.ACCEPTED
                && accepted(String.valueOf(receipt.getPlan())).put(receipt.getRevision(), receipt.getParentRevision())
                        != null;
        return repeatsNumber
                ? Optional.of("two accepted requests have the number " + receipt.getRevision())
                : Optional.empty();
    }

    /** Takes the offsets at which the partitions of the requests start. */
    void startAt(Collection<Long> offsets) {
        partitions = offsets.size();
        first = Collections.max(offsets) + 1;
    }

    void expire(long offset) {
        first = Math.max(first, offset + 2);
    }

    /** The requests from this number on are whole, in every partition. */
    long first() {
        return first;
    }

    /** The same for a plan, given those of its accepted requests that are left. Each partition expires at its own number. */
    long first(String plan, Set<Long> left, long newestRevision) {
        if (partitions == 1 || first == 1) {
            return first;
        }
        NavigableSet<Long> accepted = accepted(plan).navigableKeySet();
        return accepted.descendingSet().stream()
                .filter(number -> !left.contains(number))
                .findFirst()
                .map(gone -> gone + 1)
                .orElse(accepted.isEmpty() ? Math.max(first, newestRevision + 1) : accepted.first());
    }

    /** A copy includes its parent's requests below this number. */
    long copiesBelow(String plan, long number) {
        long parentRevision = accepted(plan).getOrDefault(number, 0L);
        return parentRevision == 0 ? number : parentRevision + 1;
    }

    private NavigableMap<Long, Long> accepted(String plan) {
        return parentRevisionByAcceptedByPlan.computeIfAbsent(plan, name -> new TreeMap<>());
    }
}
