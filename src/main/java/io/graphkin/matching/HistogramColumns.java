package io.graphkin.matching;

import io.graphkin.kernel.SparseVector;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;

/**
 * The histograms of many items, stored by key, so that their intersections with a query take a few vector loops. The
 * rarest keys share one column, which can only raise an intersection. Thread-safe.
 */
public final class HistogramColumns {
    private static final int MAX_ENTRIES = 1 << 15;

    private final Long2ObjectOpenHashMap<int[]> columns = new Long2ObjectOpenHashMap<>();
    private final int[] rare;

    public HistogramColumns(List<SparseVector> histograms) {
        var users = new Long2IntOpenHashMap();
        histograms.forEach(histogram -> Arrays.stream(histogram.keys()).forEach(key -> users.addTo(key, 1)));
        long[] keys = users.keySet().toLongArray();
        LongArrays.mergeSort(
                keys, (a, b) -> users.get(a) != users.get(b) ? users.get(b) - users.get(a) : Long.compare(a, b));
        Arrays.stream(keys)
                .limit(MAX_ENTRIES / histograms.size())
                .forEach(key -> columns.put(key, new int[histograms.size()]));
        rare = new int[histograms.size()];
        for (int item = 0; item < rare.length; item++) {
            SparseVector histogram = histograms.get(item);
            for (int k = 0; k < histogram.size(); k++) {
                columns.getOrDefault(histogram.keys()[k], rare)[item] +=
                        (int) histogram.values()[k];
            }
        }
    }

    /** For each item, at least the sum over the keys of the lesser of its count and the query's. */
    public int[] intersections(SparseVector query) {
        int[] sums = new int[rare.length];
        int rareCount = 0;
        for (int k = 0; k < query.size(); k++) {
            if (columns.containsKey(query.keys()[k])) {
                addMinima(columns.get(query.keys()[k]), (int) query.values()[k], sums);
            } else {
                rareCount += (int) query.values()[k];
            }
        }
        addMinima(rare, rareCount, sums);
        return sums;
    }

    private static void addMinima(int[] column, int count, int[] sums) {
        for (int item = 0; item < sums.length; item++) {
            sums[item] += Math.min(column[item], count);
        }
    }

    public long bytes() {
        return 100 + (columns.size() + 1) * (50 + 4L * rare.length);
    }
}
