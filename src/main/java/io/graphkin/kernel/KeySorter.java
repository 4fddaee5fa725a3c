package io.graphkin.kernel;

import io.graphkin.math.HashSorter;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** Sorts the keys of features, with checkpoints if there are many. */
final class KeySorter {
    /** This many keys sort in some tens of milliseconds. */
    private static final int MAX_UNINTERRUPTED = 1 << 19;

    private KeySorter() {}

    static void sort(long[] keys, Execution execution) {
        if (keys.length <= MAX_UNINTERRUPTED) {
            HashSorter.sort(keys);
        } else {
            sort(keys, 0, keys.length, execution);
        }
    }

    /** Quicksort about the middle of the range of values, which bounds the depth by 64 on any input. */
    private static void sort(long[] keys, int from, int to, Execution execution) {
        execution.checkpoint();
        if (to - from <= MAX_UNINTERRUPTED) {
            Arrays.sort(keys, from, to);
            return;
        }
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            min = Math.min(min, keys[i]);
            max = Math.max(max, keys[i]);
        }
        if (min == max) {
            return;
        }
        long pivot = min + ((max - min) >>> 1);
        int split = from;
        for (int i = from; i < to; i++) {
            long key = keys[i];
            keys[i] = keys[split];
            keys[split] = key;
            split += key <= pivot ? 1 : 0;
        }
        sort(keys, from, split, execution);
        sort(keys, split, to, execution);
    }
}
