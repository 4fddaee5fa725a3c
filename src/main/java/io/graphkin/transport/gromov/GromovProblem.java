package io.graphkin.transport.gromov;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimise {@code (1 - alpha) <T, M> + alpha sum (A_ik - B_jl)^2 T_ij T_kl} over the couplings T of two networks.
 *
 * <p>The sum is called the distortion. It equals {@code constant - <Q(T), T>} with {@code Q(T) = A T B' + A' T B}
 * (Peyré, Cuturi and Solomon, 2016). Q is linear and self-adjoint, and Q(T) is called the image of T.
 *
 * @param featureCosts M; null for the plain problem, in which {@code alpha} is 1
 */
public record GromovProblem(
        MeasureNetwork first,
        MeasureNetwork second,
        @Nullable Matrix featureCosts,
        double alpha) {
    static final int SMALL_ENTRIES = 1 << 16;
    private static final double MAX_CHANGED_FRACTION = 0.75;

    /** Whether the problem is large enough for incremental updates from the change of the plan to pay off. */
    boolean isLarge() {
        return (long) first.size() * second.size() > SMALL_ENTRIES;
    }

    public GromovProblem transposed() {
        return new GromovProblem(second, first, featureCosts == null ? null : featureCosts.transposed(), alpha);
    }

    Matrix newMatrix() {
        return Matrix.zeros(first.size(), second.size());
    }

    double constant() {
        return first.meanSquare() + second.meanSquare();
    }

    /** {@code <T, M>}. */
    double linearTerm(Plan plan) {
        return featureCosts == null ? 0 : plan.dot(featureCosts);
    }

    double linearTerm(Matrix plan) {
        return featureCosts == null ? 0 : Vectors.dot(plan.values(), featureCosts.values());
    }

    /** Transport between the two networks' masses at these costs. */
    Problem linearProblem(Matrix costs) {
        return new Problem(new StoredCosts(costs), first.masses(), second.masses());
    }

    void addFeatureCosts(Matrix gradient) {
        if (featureCosts != null) {
            Vectors.addScaled(1 - alpha, featureCosts.values(), gradient.values());
        }
    }

    /** Writes the gradient at a plan with this image, omitting the terms that are constant along a row or a column. */
    void linearise(Matrix image, Matrix gradient) {
        double[] from = image.values();
        double[] to = gradient.values();
        double factor = -2 * alpha;
        for (int i = 0; i < to.length; i++) {
            to[i] = factor * from[i];
        }
        addFeatureCosts(gradient);
    }

    /** Writes Q of {@code scale} times the independent coupling {@code a b'}, which has rank two, into {@code image}. */
    void applyToIndependent(double scale, Matrix image) {
        int m = second.size();
        Arrays.fill(image.values(), 0);
        for (int i = 0; i < first.size(); i++) {
            Loops.ACTIVE.addScaled(scale * first.rowMeans()[i], second.rowMeans(), 0, image.values(), i * m, m);
            Loops.ACTIVE.addScaled(scale * first.columnMeans()[i], second.columnMeans(), 0, image.values(), i * m, m);
        }
    }

    /** Writes Q of a dense plan into {@code image}. */
    void applyQuadratic(Matrix plan, Matrix image, Matrix scratch, Execution execution) {
        plan.multiplyInto(second.transposed(), scratch, execution);
        first.relations().multiplyInto(scratch, image, execution);
        Matrix other = image;
        if (!first.isSymmetric() || !second.isSymmetric()) {
            other = newMatrix();
            plan.multiplyInto(second.relations(), scratch, execution);
            first.transposed().multiplyInto(scratch, other, execution);
        }
        Vectors.addScaled(1, other.values(), image.values());
    }

    /** Writes Q(plan) into {@code image}. The sparse plan is applied first, which leaves one dense product, or two. */
    void applyQuadratic(Plan plan, Matrix image, Matrix scratch, Execution execution) {
        boolean symmetric = first.isSymmetric() && second.isSymmetric();
        planTimes(plan, symmetric ? 2 : 1, second.transposed(), scratch);
        first.relations().multiplyInto(scratch, image, execution);
        if (!symmetric) {
            Matrix other = newMatrix();
            planTimes(plan, 1, second.relations(), scratch);
            first.transposed().multiplyInto(scratch, other, execution);
            Vectors.addScaled(1, other.values(), image.values());
        }
    }

    /**
     * Writes Q of a changed plan into {@code image}, given that of the plan {@code before}. The dense product then runs
     * over the changed rows alone. Returns false, and does nothing, where that would not pay.
     */
    boolean updateQuadratic(Matrix before, PlanChange change, Matrix image, Execution execution) {
        if (!first.isSymmetric()
                || !second.isSymmetric()
                || change.rows().length > MAX_CHANGED_FRACTION * first.size()) {
            return false;
        }
        Matrix moved = Matrix.zeros(change.rows().length, second.size());
        planTimes(change.entries(), 2, second.relations(), moved);
        first.relations().selectColumns(change.rows()).multiplyInto(moved, image, execution);
        Vectors.addScaled(1, before.values(), image.values());
        return true;
    }

    private static void planTimes(Plan plan, double factor, Matrix right, Matrix product) {
        Arrays.fill(product.values(), 0);
        for (int entry = 0; entry < plan.size(); entry++) {
            product.addRow(plan.rows()[entry], factor * plan.values()[entry], right, plan.columns()[entry]);
        }
    }

    /**
     * Builds a result. {@code cost} is a difference of terms of the size {@code magnitude}; if they nearly cancelled
     * and the plan is sparse, it is recomputed term by term.
     */
    GromovSolver.Result result(Plan plan, double cost, double magnitude, Convergence convergence, Execution execution) {
        boolean cancels = cost < 1e-4 * alpha * magnitude;
        boolean sparse = plan.size() <= 8L * (first.size() + second.size());
        return new GromovSolver.Result(cancels && sparse ? objective(plan, execution) : cost, plan, convergence);
    }

    /**
     * The gradient of alpha times the distortion with respect to the points of the first network, whose relations must
     * be their Euclidean distances. The distortion's derivative with respect to one relation is
     * {@code 2 (A_ik p_i p_k - (T B T')_ik)}, where p holds the plan's row sums.
     */
    public Matrix distortionGradient(Plan plan, Cloud points, Execution execution) {
        int n = first.size();
        double[] sums = plan.rowSums(n);
        Matrix matched =
                plan.times(n, plan.times(n, second.relations(), execution).transposed(), execution);
        Matrix gradient = Matrix.zeros(n, points.dimension());
        double[] coefficients = new double[n];
        for (int i = 0; i < n; i++) {
            execution.checkpoint();
            for (int k = 0; k < n; k++) {
                double length = first.relations().get(i, k);
                coefficients[k] = length == 0
                        ? 0
                        : 2 * alpha * (2 * sums[i] * sums[k] - (matched.get(i, k) + matched.get(k, i)) / length);
            }
            double total = Vectors.sum(coefficients);
            for (int axis = 0; axis < points.dimension(); axis++) {
                double others =
                        Loops.ACTIVE.dot(coefficients, 0, points.byAxis().values(), axis * n, n);
                gradient.set(i, axis, total * points.byAxis().get(axis, i) - others);
            }
        }
        return gradient;
    }

    /** The objective term by term: slow, but free of the cancellation that {@code constant - <Q(T), T>} has near 0. */
    double objective(Plan plan, Execution execution) {
        double distortion = 0;
        for (int p = 0; p < plan.size(); p++) {
            if (p % 64 == 0) {
                execution.checkpoint();
            }
            double sum = 0;
            for (int q = 0; q < plan.size(); q++) {
                double difference = first.relations().get(plan.rows()[p], plan.rows()[q])
                        - second.relations().get(plan.columns()[p], plan.columns()[q]);
                sum += difference * difference * plan.values()[q];
            }
            distortion += sum * plan.values()[p];
        }
        return (1 - alpha) * linearTerm(plan) + alpha * distortion;
    }

    /** The gradient of the distortion without checkpoints, for small clouds. */
    public Matrix distortionGradient(Plan plan, Cloud points) {
        return distortionGradient(plan, points, Execution.UNBOUNDED);
    }
}
