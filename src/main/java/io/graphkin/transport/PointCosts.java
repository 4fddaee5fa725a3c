package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;

/** {@code metric(x, y)^p} between two clouds that went through {@link Metric#embed}, computed on demand. */
public record PointCosts(Cloud from, Cloud to, Metric metric, double p) implements Costs {
    private static final int COORDINATES_PER_CHECKPOINT = 1 << 19;
    private static final double WIDE_SQUARED_CHORD = 3.5;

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
        return isWideAngle(sum) ? wideAngleCost(from.point(row), to.byAxis(), column) : fromSum(sum);
    }

    @Override
    public void copyRow(int row, double[] out, int start) {
        copyCosts(from.point(row), to.byAxis(), out, start);
    }

    /** Writes the costs from one point to some others, which have one row per axis, with the bits that {@link #get} gives. */
    public void copyCosts(double[] point, Matrix others, double[] out, int start) {
        if (metric == Metric.MANHATTAN) {
            Loops.ACTIVE.manhattanDistances(point, others, out, start);
        } else {
            Loops.ACTIVE.squaredDistances(point, others, out, start);
        }
        if (metric == Metric.EUCLIDEAN && p == 1) {
            for (int i = start; i < start + others.columns(); i++) {
                out[i] = Math.sqrt(out[i]);
            }
        } else if (!isSquaredEuclidean() && !(metric == Metric.MANHATTAN && p == 1)) {
            for (int column = 0; column < others.columns(); column++) {
                double sum = out[start + column];
                out[start + column] = isWideAngle(sum) ? wideAngleCost(point, others, column) : fromSum(sum);
            }
        }
    }

    public boolean isSquaredEuclidean() {
        return metric == Metric.EUCLIDEAN && p == 2;
    }

    /** Turns a sum of absolute differences (Manhattan) or of squared ones (the others) into the cost. */
    private double fromSum(double sum) {
        return switch (metric) {
            case EUCLIDEAN -> p == 2 ? sum : Vectors.absPower(Math.sqrt(sum), p);
            case MANHATTAN -> Vectors.absPower(sum, p);
            // Between unit vectors 1 - cos is half the squared chord, which stays accurate for small angles.
            case COSINE -> Vectors.absPower(sum / 2, p);
            case GREAT_CIRCLE -> Vectors.absPower(2 * Math.asin(Math.sqrt(sum) / 2), p);
        };
    }

    /** The arcsine loses precision near 1, so wide angles are measured from the antipode. */
    private boolean isWideAngle(double squaredChord) {
        return metric == Metric.GREAT_CIRCLE && squaredChord >= WIDE_SQUARED_CHORD;
    }

    private double wideAngleCost(double[] point, Matrix others, int column) {
        double toAntipode = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double difference = others.get(axis, column) + point[axis];
            toAntipode += difference * difference;
        }
        return Vectors.absPower(Math.PI - 2 * Math.asin(Math.sqrt(toAntipode) / 2), p);
    }

    /**
     * A tangent plane of the cost from {@code point}, which is convex in the other point: the cost to any y is at least
     * the returned value plus {@code slope . (y - at)}.
     */
    public double tangent(double[] point, double[] at, double[] slope) {
        double sum = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double difference = at[axis] - point[axis];
            slope[axis] = metric == Metric.MANHATTAN ? Math.signum(difference) : difference;
            sum += difference * slope[axis];
        }
        if (metric == Metric.MANHATTAN) {
            Vectors.scale(slope, Vectors.absPowerDerivative(sum, p));
            return fromSum(sum);
        }
        // An angle grows without bound in slope towards the antipode, so its tangent is taken short of that.
        double chord = Math.sqrt(sum);
        double touching = isWideAngle(sum) ? Math.sqrt(WIDE_SQUARED_CHORD) : chord;
        double derivative = derivativeByChord(touching);
        Vectors.scale(slope, chord == 0 ? 0 : derivative / chord);
        return fromSum(touching * touching) + derivative * (chord - touching);
    }

    private double derivativeByChord(double chord) {
        return switch (metric) {
            case EUCLIDEAN, MANHATTAN -> Vectors.absPowerDerivative(chord, p);
            case COSINE -> Vectors.absPowerDerivative(chord * chord / 2, p) * chord;
            case GREAT_CIRCLE ->
                Vectors.absPowerDerivative(2 * Math.asin(chord / 2), p) / Math.sqrt(1 - chord * chord / 4);
        };
    }

    /** The same costs between other clouds. */
    public PointCosts between(Cloud rowCloud, Cloud columnCloud) {
        return new PointCosts(rowCloud, columnCloud, metric, p);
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
