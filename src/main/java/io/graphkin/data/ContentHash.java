package io.graphkin.data;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** A SHA-256 digest. */
public record ContentHash(long first, long second, long third, long fourth) implements Comparable<ContentHash> {
    @Override
    public int compareTo(ContentHash other) {
        return Arrays.compareUnsigned(words(), other.words());
    }

    long[] words() {
        return new long[] {first, second, third, fourth};
    }

    /** The 64 hexadecimal digits. */
    @Override
    public String toString() {
        return Arrays.stream(words()).mapToObj(HexFormat.of()::toHexDigits).collect(Collectors.joining());
    }
}
