package io.graphkin.math;

import static jdk.incubator.vector.IntVector.fromArray;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Batcher's bitonic network on vectors of ints. It has no branches that depend on the data.
 *
 * <p>Element {@code lane * vectors + v} lives in that lane of vector {@code v}. So all comparisons but the few between
 * the most distant elements are a minimum and a maximum of two whole vectors.
 */
final class VectorSort {
    private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int[] LANE_NUMBERS = Permutations.identity(LANES);

    /** Entry x swaps each lane with the one whose number differs in the bits of x. */
    private static final List<VectorShuffle<Integer>> SWAPS = IntStream.range(0, LANES)
            .mapToObj(bits -> VectorShuffle.fromOp(SPECIES, lane -> lane ^ bits))
            .toList();

    private VectorSort() {}

    /** As {@link Loops#sort}. */
    static void sort(int[] keys, int count, int[] sorted) {
        int bufferLength = Loops.sortBufferLength(count);
        int vectors = bufferLength / LANES;
        Arrays.fill(keys, count, bufferLength, Integer.MAX_VALUE);
        compareNeighbours(keys, vectors);
        // Two sorted runs merge by comparing one with the other's mirror image, and then at halving distances.
        for (int length = 4; length <= vectors; length *= 2) {
            compareTwice(keys, vectors, length / 4, length - 1);
            compareDownFrom(keys, vectors, length / 8);
        }
        for (int lanes = 2; lanes <= LANES; lanes *= 2) {
            compareMirroredLanes(keys, vectors, lanes);
            for (int distance = lanes / 4; distance > 0; distance /= 2) {
                compareLanes(keys, vectors, distance);
            }
            compareDownFrom(keys, vectors, vectors / 2);
        }
        for (int lane = 0; lane * vectors < count; lane++) {
            copyLane(keys, lane, vectors, sorted);
        }
    }

    private static void copyLane(int[] keys, int lane, int vectors, int[] sorted) {
        for (int v = 0; v < vectors; v++) {
            sorted[lane * vectors + v] = keys[v * LANES + lane];
        }
    }

    private static void compareDownFrom(int[] keys, int vectors, int widest) {
        int distance = widest;
        for (; distance >= 2; distance /= 4) {
            compareTwice(keys, vectors, distance / 2, distance);
        }
        if (distance == 1) {
            compareNeighbours(keys, vectors);
        }
    }

    private static void compareNeighbours(int[] keys, int vectors) {
        for (int at = 0; at < vectors * LANES; at += 2 * LANES) {
            IntVector a = fromArray(SPECIES, keys, at);
            IntVector b = fromArray(SPECIES, keys, at + LANES);
            a.min(b).intoArray(keys, at);
            a.max(b).intoArray(keys, at + LANES);
        }
    }

    /**
     * Two stages of the network in one pass: first between vectors whose indices differ in the bits {@code far}, then
     * between vectors that are {@code near} apart.
     */
    private static void compareTwice(int[] keys, int vectors, int near, int far) {
        for (int quad = 0; quad < vectors / 4; quad++) {
            int first = 4 * quad - 3 * (quad & (near - 1));
            int third = (first ^ far) & ~near;
            IntVector a = fromArray(SPECIES, keys, first * LANES);
            IntVector b = fromArray(SPECIES, keys, (first + near) * LANES);
            IntVector partnerOfA = fromArray(SPECIES, keys, (first ^ far) * LANES);
            IntVector partnerOfB = fromArray(SPECIES, keys, ((first + near) ^ far) * LANES);
            IntVector lowA = a.min(partnerOfA);
            IntVector lowB = b.min(partnerOfB);
            IntVector highA = a.max(partnerOfA);
            IntVector highB = b.max(partnerOfB);
            lowA.min(lowB).intoArray(keys, first * LANES);
            lowA.max(lowB).intoArray(keys, (first + near) * LANES);
            highA.min(highB).intoArray(keys, third * LANES);
            highA.max(highB).intoArray(keys, (third + near) * LANES);
        }
    }

    /** Compares each element with its mirror image within each group of {@code lanes} lanes. */
    private static void compareMirroredLanes(int[] keys, int vectors, int lanes) {
        VectorShuffle<Integer> swap = SWAPS.get(lanes - 1);
        VectorMask<Integer> upper =
                fromArray(SPECIES, LANE_NUMBERS, 0).and(lanes / 2).eq(lanes / 2);
        for (int v = 0; v < vectors / 2; v++) {
            IntVector a = fromArray(SPECIES, keys, v * LANES);
            IntVector b = fromArray(SPECIES, keys, (vectors - 1 - v) * LANES).rearrange(swap);
            IntVector low = a.min(b);
            IntVector high = a.max(b);
            low.blend(high, upper).intoArray(keys, v * LANES);
            high.blend(low, upper).rearrange(swap).intoArray(keys, (vectors - 1 - v) * LANES);
        }
    }

    private static void compareLanes(int[] keys, int vectors, int distance) {
        VectorShuffle<Integer> swap = SWAPS.get(distance);
        VectorMask<Integer> upper =
                fromArray(SPECIES, LANE_NUMBERS, 0).and(distance).eq(distance);
        for (int v = 0; v < vectors; v++) {
            IntVector a = fromArray(SPECIES, keys, v * LANES);
            IntVector b = a.rearrange(swap);
            a.min(b).blend(a.max(b), upper).intoArray(keys, v * LANES);
        }
    }
}
