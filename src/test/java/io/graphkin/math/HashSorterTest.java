package io.graphkin.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.Random;

class HashSorterTest {
    @Seeded
    void sortsHashesAndAnyOtherLongs(long seed) {
        Random random = Samples.random(seed);
        int count = random.nextInt(1 << (seed % 17));
        long[] pool = random.longs(1 + count / 2)
                .map(hash -> seed % 3 == 0 ? hash >> random.nextInt(64) : hash)
                .toArray();
        long[] hashes =
                random.ints(count, 0, pool.length).mapToLong(i -> pool[i]).toArray();
        long[] expected = Arrays.stream(hashes).sorted().toArray();

        HashSorter.sort(hashes);

        assertArrayEquals(expected, hashes);
    }
}
