package io.graphkin.testing;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An item set of molecules whose targets are easy to learn. */
public final class Chains {
    private Chains() {}

    /** Chains of two to thirteen carbons that end in O or in N. */
    public static String molecules(IntFunction<String> target) {
        return Api.items(IntStream.range(0, 24)
                .mapToObj(i -> "{'smiles':'%s','target':%s}"
                        .formatted("C".repeat(2 + i / 2) + "ON".charAt(i % 2), target.apply(i)))
                .toArray(String[]::new));
    }

    public static String byGroup() {
        return molecules(i -> i % 2 == 0 ? "'alcohol'" : "'amine'");
    }
}
