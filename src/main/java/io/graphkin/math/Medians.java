package io.graphkin.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** Upper medians: of two middle values the greater is taken, so the result is always one of the values. */
public final class Medians {
    private Medians() {}

    public static int of(int[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    public static <T> int of(List<T> elements, ToIntFunction<T> value) {
        return of(elements.stream().mapToInt(value).toArray());
    }
}
