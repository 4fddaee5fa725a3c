package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimise {@code (1 - alpha) <T, M> + alpha sum (A_ik - B_jl)^2 T_ij T_kl} over the couplings T of two networks.
 *
 * <p>The sum equals {@code constant - <Q(T), T>} with {@code Q(T) = A T B' + A' T B} (Peyré, Cuturi and Solomon,
 * 2016). Q is linear and self-adjoint.
 *
 * @param featureCosts M; null for the plain problem, in which {@code alpha} is 1
 */
public record GromovProblem(
        Network first, Network second, @Nullable Matrix featureCosts, double alpha) {
    GromovProblem transposed() {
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

    private static void planTimes(Plan plan, double factor, Matrix right, Matrix product) {
        Arrays.fill(product.values(), 0);
        for (int entry = 0; entry < plan.size(); entry++) {
            product.addRow(plan.rows()[entry], factor * plan.values()[entry], right, plan.columns()[entry]);
        }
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
                double gap = first.relations().get(plan.rows()[p], plan.rows()[q])
                        - second.relations().get(plan.columns()[p], plan.columns()[q]);
                sum += gap * gap * plan.values()[q];
            }
            distortion += sum * plan.values()[p];
        }
        return (1 - alpha) * linearTerm(plan) + alpha * distortion;
    }
}
