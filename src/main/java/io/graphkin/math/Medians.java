package io.graphkin.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** Medians that are one of the values: of two middle ones, the greater. */
public final class Medians {
    private Medians() {}

    public static int of(int[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    public static <T> int of(List<T> things, ToIntFunction<T> value) {
        return of(things.stream().mapToInt(value).toArray());
    }
}
