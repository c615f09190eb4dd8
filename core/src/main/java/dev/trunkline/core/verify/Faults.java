package dev.trunkline.core.verify;

import java.util.ArrayList;
import java.util.List;

/** Keeps the first few faults and counts the rest, so that a verdict on a huge tree stays readable. */
public final class Faults {
    private static final int KEPT = 10;

    private final List<String> first = new ArrayList<>();
    private long dropped;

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
