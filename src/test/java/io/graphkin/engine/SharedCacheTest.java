package io.graphkin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.support.Execution;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class SharedCacheTest {
    private record Key(int number) {}

    private static Memoizer cache() {
        return new SharedCache("test", 100_000, new SimpleMeterRegistry());
    }

    private static Memoizer.Lookup<String> ask(Memoizer memo, int key, String computed) {
        return memo.get(new Key(key), () -> computed, String::length, Execution.UNBOUNDED);
    }

    @Test
    void eachVersionOfAValueIsSizedOnce() {
        List<Integer> sized = new ArrayList<>();
        ToLongFunction<Integer> bytes = version -> {
            sized.add(version);
            return 20_000;
        };

        cache().current(new Key(0), version -> version == 2, stale -> stale.orElse(0) + 1, bytes, Execution.UNBOUNDED);

        assertEquals(List.of(1, 2), sized);
    }

    @Test
    void aSecondLevelFillsTheFirstAndItsValuesCountAsCached() {
        Memoizer first = cache();
        Memoizer second = cache();
        ask(second, 1, "old");

        assertEquals(new Memoizer.Lookup<>("old", true), ask(first.backedBy(second), 1, "new"));
        assertEquals(new Memoizer.Lookup<>("old", true), ask(first, 1, "new"));
        assertEquals(new Memoizer.Lookup<>("new", false), ask(first.backedBy(second), 2, "new"));
        assertEquals(new Memoizer.Lookup<>("new", true), ask(second, 2, "newer"));
    }
}
