package io.graphkin.method.embedding;

import io.graphkin.learn.GeneralizedSlicedInverseRegression;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.Weights;
import io.graphkin.transport.Cloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The layout of a fitted {@link Gsir} in a model's weights: the training samples end to end, and the regression on
 * them.
 */
record GsirModel(Weights weights) {
    private static final int REPORTED_EIGENVALUES = 10;

    /** The length of the row {@code settings}, which {@link #of} lays out. */
    private static final int SETTINGS = 5;

    static GsirModel of(
            List<Cloud> clouds, DistributionKernel.FittedKernel kernel, GeneralizedSlicedInverseRegression fit) {
        List<Matrix> points =
                clouds.stream().map(cloud -> cloud.byAxis().transposed()).toList();
        double[] masses = clouds.stream()
                .flatMapToDouble(cloud -> Arrays.stream(cloud.masses()))
                .toArray();
        int reported = Math.min(clouds.size(), fit.coefficients().rows() + REPORTED_EIGENVALUES);
        double[] settings = {kernel.bandwidth(), kernel.meanSquaredDistance(), fit.ridgeX(), fit.ridgeY(), fit.clipped()
        };
        return new GsirModel(Weights.of(Map.of(
                "features", Matrix.stacked(points),
                "masses", Matrix.of(masses),
                "sizes", Matrix.of(clouds.stream().mapToDouble(Cloud::size).toArray()),
                "coefficients", fit.coefficients(),
                "means", Matrix.of(fit.means()),
                "eigenvalues", Matrix.of(Arrays.copyOf(fit.eigenvalues(), reported)),
                "settings", Matrix.of(settings))));
    }

    /** Throws unless the matrices fit each other, which those of an imported model need not. */
    void requireConsistent() {
        double[] sizes = weights.get("sizes").values();
        Weights.require(weights.get("settings").hasShape(1, SETTINGS)
                && meanSquaredDistance() > 0
                && coefficients().columns() == sizes.length
                && weights.get("means").hasShape(1, sizes.length)
                && weights.get("eigenvalues").rows() == 1
                && Arrays.stream(sizes).allMatch(size -> size >= 1 && size == Math.rint(size))
                && Vectors.sum(sizes) == pointCount()
                && weights.get("masses").hasShape(1, pointCount()));
    }

    /** The bandwidth of the density estimates. */
    double bandwidth() {
        return weights.get("settings").get(0, 0);
    }

    /** The mean squared distance between the training clouds. */
    double meanSquaredDistance() {
        return weights.get("settings").get(0, 1);
    }

    /** One row per coordinate, and one column per training cloud. */
    Matrix coefficients() {
        return weights.get("coefficients");
    }

    /** Each training cloud's mean kernel against them all. */
    double[] means() {
        return weights.get("means").values();
    }

    /** The number of points in all the training samples together. */
    int pointCount() {
        return weights.get("features").rows();
    }

    List<Cloud> clouds() {
        List<Cloud> clouds = new ArrayList<>();
        int from = 0;
        for (double size : weights.get("sizes").values()) {
            int[] rows = IntStream.range(from, from + (int) size).toArray();
            double[] masses = Permutations.select(weights.get("masses").values(), rows);
            Weights.require(
                    Arrays.stream(masses).allMatch(mass -> mass >= 0) && Math.abs(Vectors.sum(masses) - 1) < 1e-9);
            clouds.add(Cloud.of(weights.get("features").selectRows(rows), masses));
            from += rows.length;
        }
        return clouds;
    }

    /** What the answer to a fit reports. Only a {@code whitened} regression has a ridge on its responses. */
    Map<String, Object> findings(boolean whitened) {
        double[] settings = weights.get("settings").values();
        Map<String, Object> findings = new TreeMap<>(Map.of(
                "dimensions",
                coefficients().rows(),
                "eigenvalues",
                weights.get("eigenvalues").values(),
                "epsilonX",
                settings[2],
                "clipped",
                settings[4]));
        if (whitened) {
            findings.put("epsilonY", settings[3]);
        }
        return findings;
    }
}
