package io.graphkin.method.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Include;
import io.graphkin.method.points.PointMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.spatial.Neighbours;
import io.graphkin.transport.spatial.PointIndex;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** A distance that is made of each point's distance to the nearest point of the other set. */
public interface NearestPointMethod
        extends PointMethod<NearestPointMethod.IndexedCloud>, BoundedMethod<NearestPointMethod.IndexedCloud> {
    /**
     * A cloud and an index of its points that have mass.
     *
     * @param members for each position in the index, its point of the cloud
     */
    record IndexedCloud(Cloud cloud, PointIndex index, int[] members) {
        public static IndexedCloud of(Matrix points, double[] masses, Execution execution) {
            int[] support = IntStream.range(0, masses.length)
                    .filter(point -> masses[point] > 0)
                    .toArray();
            PointIndex index =
                    PointIndex.of(support.length == masses.length ? points : points.selectRows(support), execution);
            return new IndexedCloud(Cloud.of(points, masses), index, Permutations.select(support, index.order()));
        }
    }

    /** The plan that sends each point's mass to its nearest point of the other set, with their squared distances. */
    record Directed(Plan plan, double[] squaredDistances) {
        static Directed of(IndexedCloud from, IndexedCloud to, Execution execution) {
            Neighbours nearest = to.index.nearest(from.index.points(), 1, execution);
            var plan = new Plan(
                    from.members,
                    Permutations.select(to.members, nearest.positions()),
                    Permutations.select(from.cloud.masses(), from.members));
            return new Directed(plan, nearest.squaredDistances());
        }
    }

    @Override
    default IndexedCloud prepare(CanonicalItem item, Execution execution) {
        return IndexedCloud.of(points().of(item, execution), item.masses(), execution);
    }

    @Override
    default long bytes(IndexedCloud prepared) {
        return prepared.cloud.bytes() + prepared.index.bytes() + 4L * prepared.members.length;
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        double dimension = points().dimension(item);
        boolean copiesSupport = Arrays.stream(item.masses()).anyMatch(mass -> mass == 0);
        return points().workload(item)
                .plus(PointIndex.buildWorkload(item.size(), dimension))
                .plus(new Workload(20.0 * item.size(), item.size() * (16 + (copiesSupport ? 8 * dimension : 0))));
    }

    @Override
    default Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double dimension = points().dimension(a);
        double size = (double) a.size() + b.size();
        return PointIndex.queryWorkload(a.size(), b.size(), dimension)
                .plus(PointIndex.queryWorkload(b.size(), a.size(), dimension))
                .plus(new Workload(20 * size, 28 * size))
                .plus(
                        wanted.contains(Include.GRADIENT)
                                ? new Workload(30 * size * dimension, 48 * size * dimension)
                                : Workload.NONE);
    }

    /** Distances are sums of squares of differences, which lose nothing that matters to them. */
    @Override
    default double maxAxisRatio() {
        return Double.POSITIVE_INFINITY;
    }
}
