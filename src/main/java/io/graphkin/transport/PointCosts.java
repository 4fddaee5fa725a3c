package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;

/** {@code metric(x, y)^p} between two clouds that went through {@link Metric#embed}, computed on demand. */
public record PointCosts(Cloud from, Cloud to, Metric metric, double p) implements Costs {
    private static final int COORDINATES_PER_CHECKPOINT = 1 << 19;

    /** The problem of moving one cloud onto the other. */
    public Problem problem() {
        from.requirePowersInRange(to, p);
        return new Problem(this, from.masses(), to.masses());
    }

    @Override
    public int rows() {
        return from.size();
    }

    @Override
    public int columns() {
        return to.size();
    }

    @Override
    public double get(int row, int column) {
        double sum = 0;
        for (int axis = 0; axis < from.dimension(); axis++) {
            double difference = to.byAxis().get(axis, column) - from.byAxis().get(axis, row);
            sum += metric == Metric.MANHATTAN ? Math.abs(difference) : difference * difference;
        }
        return fromSum(sum, row, column);
    }

    @Override
    public void copyRow(int row, double[] out, int start) {
        if (metric == Metric.MANHATTAN) {
            Loops.ACTIVE.manhattanDistances(from.point(row), to.byAxis(), out, start);
        } else {
            Loops.ACTIVE.squaredDistances(from.point(row), to.byAxis(), out, start);
        }
        if (metric == Metric.EUCLIDEAN && p == 1) {
            for (int i = start; i < start + columns(); i++) {
                out[i] = Math.sqrt(out[i]);
            }
        } else if (!(metric == Metric.EUCLIDEAN && p == 2) && !(metric == Metric.MANHATTAN && p == 1)) {
            for (int column = 0; column < columns(); column++) {
                out[start + column] = fromSum(out[start + column], row, column);
            }
        }
    }

    /** Turns a sum of absolute differences (Manhattan) or of squared ones (the others) into the cost. */
    private double fromSum(double sum, int row, int column) {
        return switch (metric) {
            case EUCLIDEAN -> p == 2 ? sum : Vectors.absPower(Math.sqrt(sum), p);
            case MANHATTAN -> Vectors.absPower(sum, p);
            // Between unit vectors 1 - cos is half the squared chord, which stays accurate for small angles.
            case COSINE -> Vectors.absPower(sum / 2, p);
            case GREAT_CIRCLE -> Vectors.absPower(angle(sum, row, column), p);
        };
    }

    /** The arcsine loses precision near 1, so wide angles are measured from the antipode. */
    private double angle(double squaredChord, int row, int column) {
        if (squaredChord < 3.5) {
            return 2 * Math.asin(Math.sqrt(squaredChord) / 2);
        }
        double toAntipode = 0;
        for (int axis = 0; axis < from.dimension(); axis++) {
            double difference = to.byAxis().get(axis, column) + from.byAxis().get(axis, row);
            toAntipode += difference * difference;
        }
        return Math.PI - 2 * Math.asin(Math.sqrt(toAntipode) / 2);
    }

    @Override
    public PointCosts transposed() {
        return new PointCosts(to, from, metric, p);
    }

    /** The costs between the groups' centroids, also computed on demand. */
    @Override
    public PointCosts coarsened(Groups rowGroups, Groups columnGroups, Execution execution) {
        return new PointCosts(from.centroids(rowGroups), to.centroids(columnGroups), metric, p);
    }

    /** The gradient of {@code <weights, costs>} with respect to both clouds. At a kink the subgradient is 0. */
    public Gradient gradient(Plan weights, Execution execution) {
        int entriesPerCheckpoint = 1 + COORDINATES_PER_CHECKPOINT / (16 + from.dimension());
        var distances = new PointCosts(from, to, metric, 1);
        var gradient = new Gradient(Matrix.zeros(rows(), from.dimension()), Matrix.zeros(columns(), to.dimension()));
        for (int entry = 0; entry < weights.size(); entry++) {
            if (entry % entriesPerCheckpoint == 0) {
                execution.checkpoint();
            }
            int row = weights.rows()[entry];
            int column = weights.columns()[entry];
            double distance = distances.get(row, column);
            double factor = weights.values()[entry]
                    * Vectors.absPowerDerivative(distance, p)
                    * distanceGradientFactor(distance);
            for (int axis = 0; distance > 0 && axis < from.dimension(); axis++) {
                double difference = from.byAxis().get(axis, row) - to.byAxis().get(axis, column);
                double derivative = factor * (metric == Metric.MANHATTAN ? Math.signum(difference) : difference);
                gradient.a().add(row, axis, derivative);
                gradient.b().add(column, axis, -derivative);
            }
        }
        return gradient;
    }

    /**
     * The factor that turns the difference of two points into the gradient of their distance. On the sphere, the result
     * is right once it is projected onto the tangent space of each point.
     */
    private double distanceGradientFactor(double distance) {
        return switch (metric) {
            case EUCLIDEAN -> 1 / distance;
            case GREAT_CIRCLE -> distance < Math.PI - 1e-12 ? 1 / Math.sin(distance) : 0;
            case MANHATTAN, COSINE -> 1;
        };
    }

    /** The gradient without checkpoints, for small clouds. */
    public Gradient gradient(Plan weights) {
        return gradient(weights, Execution.UNBOUNDED);
    }

    @Override
    public int effort() {
        return 1 + from.dimension() / 256;
    }
}
