package io.graphkin.method.neural.params;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.neural.unsupervised.SphereFlow;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.Map;

/** The parameters of a {@link SphereFlow}. */
public record SphereFlowParams(
        @Param(
                doc = "The number of blocks that the normalising flow applies one after another.",
                orElse = "24",
                min = 1,
                max = 1000)
        int blocks,

        @Param(doc = "The number of radial components in each block of the flow.", orElse = "32", min = 1, max = 10_000)
        int components) {
    /** The name of the stored matrix that holds the number of coordinates, and then 1 if the points came in degrees. */
    public static final String LAYOUT = "sphere.layout";

    public SphereFlow flow() {
        return new SphereFlow(blocks, components);
    }

    public Workload pointWorkload() {
        return new Workload(blocks * (100 + 10.0 * components), blocks * (800 + 48.0 * components));
    }

    /** A forecast of the Jacobians' determinants at this many points: a backward pass for each axis, and then eigenvalues. */
    public Workload jacobianWorkload(double points, double dimension) {
        double perPoint = 3 * (pointWorkload().nanos() + 5 * blocks * dimension);
        double passBytes = points * (pointWorkload().bytes() + 100 * blocks * dimension);
        return new Workload(
                dimension * (500_000.0 * blocks + points * (perPoint + 2 * dimension * dimension)),
                passBytes + 8 * (points + 4) * dimension * dimension);
    }

    public static Map<String, Matrix> layout(SphereMethod<?> method, CanonicalItem item) {
        return layout(method.dimension(item), method.sphere(item));
    }

    public static Map<String, Matrix> layout(double dimension, SphereCoordinates coordinates) {
        return Map.of(LAYOUT, Matrix.of(new double[] {
            dimension, coordinates == SphereCoordinates.LATITUDE_LONGITUDE ? 1 : 0
        }));
    }

    /** Unit vectors as latitudes and longitudes, if the training points came as such. */
    public static Matrix asGiven(Matrix units, Weights weights) {
        return weights.get(LAYOUT).get(0, 1) > 0 && units.columns() == 3
                ? SphereCoordinates.LATITUDE_LONGITUDE.fromUnitVectors(units)
                : units;
    }

    public static int dimension(Weights weights) {
        Weights.require(
                weights.get(LAYOUT).hasShape(1, 2) && weights.get(LAYOUT).get(0, 0) >= 2);
        return (int) weights.get(LAYOUT).get(0, 0);
    }
}
