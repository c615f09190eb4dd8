package dev.trunkline.core.cabletrench.prim;

import dev.trunkline.core.cabletrench.site.Site;
import java.util.Arrays;

/** A tournament that knows the node of least key. Of equal keys, the node that comes first in the instance wins. */
final class CheapestNode {
    private final Site site;
    private final double[] key;
    private final int[] winner;

    /** All keys start infinite. */
    CheapestNode(Site site) {
        this.site = site;
        int count = site.nodeCount();
        key = new double[count];
        winner = new int[2 * count];
        Arrays.fill(key, Double.POSITIVE_INFINITY);
        for (int match = winner.length - 1; match > 0; match--) {
            winner[match] = match >= count ? match - count : play(match);
        }
    }

    int least() {
        return winner[1];
    }

    double key(int node) {
        return key[node];
    }

    void set(int node, double value) {
        key[node] = value;
        for (int match = (key.length + node) >> 1; match > 0; match >>= 1) {
            int before = winner[match];
            winner[match] = play(match);
            if (winner[match] == before && before != node) {
                return;
            }
        }
    }

    private int play(int match) {
        int one = winner[2 * match];
        int other = winner[2 * match + 1];
        return key[one] < key[other] || (key[one] == key[other] && site.original(one) < site.original(other))
                ? one
                : other;
    }
}
