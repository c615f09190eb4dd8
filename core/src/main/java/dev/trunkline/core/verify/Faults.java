package dev.trunkline.core.verify;

import java.util.ArrayList;
import java.util.List;

/** Keeps the first few faults and counts the rest, so that a verdict on a huge tree stays readable. */
public final class Faults {
    private static final int KEPT = 10;

    private final List<String> first = new ArrayList<>();
    private final boolean mayOwe;
    private long dropped;

    public Faults() {
        this(false);
    }

    Faults(boolean mayOwe) {
        this.mayOwe = mayOwe;
    }

    /** A required node or a coverage that is not served, which an early phase of a roll-out may leave to a later one. */
    public void addOwed(String fault) {
        if (!mayOwe) {
            add(fault);
        }
    }

    public void add(String fault) {
        if (first.size() < KEPT) {
            first.add(fault);
        } else {
            dropped++;
        }
    }

    List<String> toList() {
        List<String> all = new ArrayList<>(first);
        if (dropped > 0) {
            all.add("and " + dropped + " more");
        }
        return all;
    }
}
