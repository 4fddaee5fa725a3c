package io.graphkin.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeySorterTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 1000, 1_000_000})
    void manyKeysSortAsTheLibrarySortsThem(int distinct) {
        Random random = Samples.random(distinct);
        long[] values = random.longs(distinct).toArray();
        values[0] = Long.MIN_VALUE;
        values[distinct - 1] = Long.MAX_VALUE;
        long[] keys = random.ints(1_200_000, 0, distinct)
                .mapToLong(index -> values[index])
                .toArray();
        long[] expected = keys.clone();
        Arrays.sort(expected);

        KeySorter.sort(keys, Execution.UNBOUNDED);

        assertArrayEquals(expected, keys);
    }
}
