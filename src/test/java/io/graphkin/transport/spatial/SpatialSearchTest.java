package io.graphkin.transport.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The searches against scans of all pairs. */
class SpatialSearchTest {
    private static final Execution NOW = Execution.UNBOUNDED;

    /** On odd seeds the points lie on a coarse grid, so that many coincide or tie. */
    private static Matrix points(Random random, int count, int dimension, long seed) {
        Matrix points = Samples.matrix(random, count, dimension);
        Arrays.setAll(points.values(), k -> seed % 2 == 0 ? points.values()[k] : Math.rint(points.values()[k]));
        return points;
    }

    @Seeded
    void theNeighboursAreThoseOfAScan(long seed) {
        Random random = Samples.random(seed);
        int dimension = 1 + random.nextInt(seed % 5 == 0 ? 20 : 4);
        Matrix points = points(random, 3 + random.nextInt(seed == 1 ? 20_000 : 400), dimension, seed);
        Matrix queries = points(random, 20, dimension, seed);

        PointIndex index = PointIndex.of(points, NOW);
        Neighbours found = index.nearest(queries, 3, NOW);

        assertArrayEquals(
                points.selectRows(index.order()).values(), index.points().values());
        assertThat(Arrays.stream(index.order()).distinct()).hasSize(points.rows());
        for (int query = 0; query < queries.rows(); query++) {
            double[] point = queries.row(query);
            double[] all = IntStream.range(0, points.rows())
                    .mapToDouble(row -> Vectors.distance(point, points.row(row)))
                    .sorted()
                    .toArray();
            for (int rank = 0; rank < 3; rank++) {
                assertEquals(all[rank], Math.sqrt(found.squaredDistances()[3 * query + rank]), 1e-12);
                assertEquals(
                        all[rank],
                        Vectors.distance(point, index.points().row(found.positions()[3 * query + rank])),
                        1e-12);
            }
        }
    }

    @Seeded
    void theLeastReducedCostsAreThoseOfAScan(long seed) {
        Random random = Samples.random(seed);
        Metric metric = Metric.values()[(int) seed / 2 % 4];
        int dimension = metric.isNorm() ? 1 + random.nextInt(8) : 3;
        Function<Matrix, Cloud> cloud = points ->
                Samples.uniform(metric.isNorm() ? points : points.mapRows(row -> Vectors.normalized(points.row(row))));
        long kind = metric.isNorm() ? seed : 0;
        Cloud columns = cloud.apply(points(random, 3 + random.nextInt(1500), dimension, kind));
        var costs = new PointCosts(
                cloud.apply(points(random, 10, dimension, kind)),
                columns,
                metric,
                List.of(1.0, 2.0, 2.0, 3.5).get(random.nextInt(4)));
        double[] slope = Samples.matrix(random, 1, dimension).values();
        double[] potentials = new double[columns.size()];
        Arrays.setAll(
                potentials,
                j -> j % 7 == 6
                        ? Double.NEGATIVE_INFINITY
                        : Vectors.dot(slope, columns.point(j)) + 0.01 * random.nextGaussian());

        new CostTree(costs, 8, NOW).under(potentials, NOW).forEachRow(3, NOW, (row, cheapest) -> {
            double[] all = IntStream.range(0, columns.size())
                    .mapToDouble(j -> costs.get(row, j) - potentials[j])
                    .sorted()
                    .toArray();
            for (int rank = 0; rank < 3; rank++) {
                assertEquals(all[rank], costs.get(row, cheapest.index(rank)) - potentials[cheapest.index(rank)], 1e-12);
            }
        });
    }
}
