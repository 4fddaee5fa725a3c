package io.graphkin.kernel;

import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The dictionary of an inverted index: maps each distinct key of some sparse vectors to an int. At first that is the
 * key's number, counted from 0; {@link #replaceAll} can change it.
 *
 * <p>Keys are hashes, so their leading bits split them into parts of even size. Each part has a hash table of its own,
 * which is built on any core and is small enough to stay in that core's cache meanwhile.
 */
final class KeyDictionary {
    static final int ABSENT = Integer.MIN_VALUE;

    private static final int ENTRIES_PER_PART = 1 << 15;

    /** Each part searches every vector for its keys, so it should find this many there. */
    private static final int MIN_KEYS_PER_VECTOR = 8;

    private final Long2IntOpenHashMap[] parts;
    private final int size;

    /** Fills {@code numbers} with the number of each entry's key, vector after vector. */
    KeyDictionary(List<SparseVector> vectors, int[] numbers, Execution execution) {
        int wanted = numbers.length / Math.max(ENTRIES_PER_PART, MIN_KEYS_PER_VECTOR * vectors.size());
        parts = new Long2IntOpenHashMap[Math.max(1, wanted)];
        execution.forEach(parts.length, (part, worker) -> parts[part] = numberPart(part, vectors, numbers, worker));
        int[] firstNumbers = new int[parts.length + 1];
        for (int part = 0; part < parts.length; part++) {
            firstNumbers[part + 1] = firstNumbers[part] + parts[part].size();
        }
        size = firstNumbers[parts.length];
        execution.forEach(
                parts.length - 1,
                (step, worker) -> replace(parts[step + 1], number -> firstNumbers[step + 1] + number));
        int entry = 0;
        for (SparseVector vector : vectors) {
            for (long key : vector.keys()) {
                numbers[entry++] += firstNumbers[partOf(key)];
            }
        }
    }

    private Long2IntOpenHashMap numberPart(int part, List<SparseVector> vectors, int[] numbers, Execution execution) {
        var table = new Long2IntOpenHashMap(numbers.length / parts.length / 4);
        table.defaultReturnValue(ABSENT);
        for (int vector = 0, start = 0; vector < vectors.size(); vector++) {
            if (vector % 64 == 0) {
                execution.checkpoint();
            }
            long[] keys = vectors.get(vector).keys();
            for (int entry = firstIn(part, keys); entry < keys.length && partOf(keys[entry]) == part; entry++) {
                int known = table.putIfAbsent(keys[entry], table.size());
                numbers[start + entry] = known == ABSENT ? table.size() - 1 : known;
            }
            start += keys.length;
        }
        return table;
    }

    /** The part that holds a key. It never falls as the key rises, so each part is one run of a sorted vector. */
    private int partOf(long key) {
        return (int) ((((key >> Integer.SIZE) - Integer.MIN_VALUE) * parts.length) >>> Integer.SIZE);
    }

    /** Where a part starts among ascending keys. The search begins where evenly spread keys would have it. */
    private int firstIn(int part, long[] keys) {
        int entry = (int) ((long) part * keys.length / parts.length);
        while (entry > 0 && partOf(keys[entry - 1]) >= part) {
            entry--;
        }
        while (entry < keys.length && partOf(keys[entry]) < part) {
            entry++;
        }
        return entry;
    }

    int size() {
        return size;
    }

    /** Each key's int, or {@link #ABSENT}. Looking them all up at once lets their cache misses overlap. */
    int[] find(long[] keys) {
        int[] found = new int[keys.length];
        for (int entry = 0; entry < keys.length; entry++) {
            found[entry] = parts[partOf(keys[entry])].get(keys[entry]);
        }
        return found;
    }

    void replaceAll(IntUnaryOperator change) {
        for (Long2IntOpenHashMap part : parts) {
            replace(part, change);
        }
    }

    private static void replace(Long2IntOpenHashMap part, IntUnaryOperator change) {
        for (Long2IntMap.Entry entry : Long2IntMaps.fastIterable(part)) {
            entry.setValue(change.applyAsInt(entry.getIntValue()));
        }
    }
}
