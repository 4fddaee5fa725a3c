package io.graphkin.transport.spatial;

/**
 * The nearest points of some queries: for each query in turn, the same number of them, nearest first.
 *
 * @param positions rows of {@link PointIndex#points}
 */
public record Neighbours(int[] positions, double[] squaredDistances) {
    void set(int query, SmallestValues best) {
        for (int rank = 0; rank < best.count(); rank++) {
            positions[query * best.count() + rank] = best.index(rank);
            squaredDistances[query * best.count() + rank] = best.value(rank);
        }
    }
}
