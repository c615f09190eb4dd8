package dev.trunkline.core.prize.dynamic;

import java.util.BitSet;

/**
 * Which places of a bag a forest holds, and which of them it joins, packed in a long. Each place has four bits: zero if it is left out,
 * or else one more than the first place of its piece.
 */
final class Partitions {
    private static final long LOW_BITS = 0x1111_1111_1111_1111L;

    private Partitions() {}

    static int label(long partition, int place) {
        return (int) (partition >>> (4 * place)) & 15;
    }

    static long alone(int place) {
        return (place + 1L) << (4 * place);
    }

    /** The lowest bit of each place that is held. */
    static long held(long partition) {
        return (partition | partition >>> 1 | partition >>> 2 | partition >>> 3) & LOW_BITS;
    }

    /** The lowest bit of each place that has this label. */
    static long piece(long partition, int label) {
        return held(partition ^ label * LOW_BITS) ^ LOW_BITS;
    }

    static int firstPlace(long places) {
        return Long.numberOfTrailingZeros(places) / 4;
    }

    /** Holds what either holds, and joins what either joins. */
    static long union(long first, long second) {
        long union = first;
        for (long rest = held(second); rest != 0; rest &= rest - 1) {
            int place = firstPlace(rest);
            union |= label(union, place) == 0 ? alone(place) : 0;
            int own = label(union, place);
            int leaders = label(union, label(second, place) - 1);
            union -= own == leaders ? 0 : piece(union, Math.max(own, leaders)) * Math.abs(own - leaders);
        }
        return union;
    }

    /** The same pieces in another bag. The first place is forgotten, and each other one moves to its new place. */
    static long moved(long partition, int[] newPlace) {
        long moved = 0;
        for (long rest = held(partition) & ~1L; rest != 0; ) {
            long piece = piece(partition, label(partition, firstPlace(rest))) & rest;
            long movedPiece = 0;
            for (long members = piece; members != 0; members &= members - 1) {
                movedPiece |= 1L << (4 * newPlace[firstPlace(members)]);
            }
            moved |= movedPiece * (firstPlace(movedPiece) + 1);
            rest &= ~piece;
        }
        return moved;
    }

    /** A bit for each way to put the held places on two sides, with the first on the left, that splits no piece. */
    static BitSet agreeingCuts(long partition) {
        long held = held(partition);
        int[] sides = new int[Long.bitCount(held)];
        int pieces = 0;
        for (long rest = held & ~piece(partition, firstPlace(held) + 1); rest != 0; pieces++) {
            long piece = piece(partition, label(partition, firstPlace(rest)));
            for (long members = piece; members != 0; members &= members - 1) {
                sides[pieces] |= 1 << (Long.bitCount(held & (Long.lowestOneBit(members) - 1)) - 1);
            }
            rest &= ~piece;
        }
        BitSet cuts = new BitSet();
        cuts.set(0);
        for (int step = 1, right = 0; step < 1 << pieces; step++) {
            right ^= sides[Integer.numberOfTrailingZeros(step)];
            cuts.set(right);
        }
        return cuts;
    }
}
