package io.graphkin.transport.spatial;

import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.stream.IntStream;

/**
 * The points of a cloud that have mass, in the order of a k-d tree, so that merging runs of a power of two of them gives
 * coarser versions of the cloud.
 *
 * @param members for each point of {@code cloud}, its number in the given cloud
 */
public record CloudHierarchy(Cloud cloud, int[] members) {
    private static final int LEAF_SIZE = 4;

    public static CloudHierarchy of(Cloud given, Execution execution) {
        int[] support = IntStream.range(0, given.size())
                .filter(point -> given.masses()[point] > 0)
                .toArray();
        KdTree tree = KdTree.of(given.byAxis().transposed().selectRows(support), LEAF_SIZE, execution);
        int[] members = Permutations.select(support, tree.order());
        return new CloudHierarchy(given.select(members), members);
    }

    public static Workload workload(double size, double dimension) {
        return KdTree.workload(size, dimension, LEAF_SIZE)
                .plus(new Workload(20 * size * dimension, size * (30 + 24 * dimension)));
    }

    /** The shortest runs, as a power of two, that leave at most {@code count} points. */
    public int runLength(int count) {
        return Ranges.powerOfTwoAtLeast(Ranges.count(cloud.size(), count));
    }

    /** The finest version with at most {@code count} points. */
    public Cloud coarsened(int count) {
        return runLength(count) == 1 ? cloud : cloud.mergedInRuns(runLength(count));
    }

    /** The same hierarchy with another unit of mass, in which every point has {@code mass}. */
    public CloudHierarchy withEqualMasses(double mass) {
        return new CloudHierarchy(
                new Cloud(cloud.byAxis(), Vectors.filled(cloud.size(), mass), cloud.extent()), members);
    }
}
