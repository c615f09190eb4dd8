package dev.trunkline.core.fibre.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Remembers what a move overwrote, so that it can be taken back. */
final class Trail {
    private final List<Ints> columns = new ArrayList<>();

    /** Three entries for each write: the column, the index and the old value. */
    private int[] writes = new int[3 << 10];

    private int size;

    /** An array whose writes the trail can undo. */
    final class Ints {
        private final int number = columns.size();
        private int[] values;

        private Ints(int[] values) {
            this.values = values;
        }

        int get(int index) {
            return values[index];
        }

        void set(int index, int value) {
            if (size == writes.length) {
                writes = Arrays.copyOf(writes, 2 * size);
            }
            writes[size] = number;
            writes[size + 1] = index;
            writes[size + 2] = values[index];
            size += 3;
            values[index] = value;
        }

        int length() {
            return values.length;
        }

        void grow() {
            values = Arrays.copyOf(values, 2 * values.length);
        }

        int[] copy() {
            return values.clone();
        }
    }

    Ints column(int length, int initial) {
        int[] values = new int[length];
        Arrays.fill(values, initial);
        return column(values);
    }

    Ints column(int[] values) {
        Ints column = new Ints(values);
        columns.add(column);
        return column;
    }

    int writeCount() {
        return size / 3;
    }

    void keep() {
        size = 0;
    }

    void undo() {
        for (; size > 0; size -= 3) {
            columns.get(writes[size - 3]).values[writes[size - 2]] = writes[size - 1];
        }
    }
}
