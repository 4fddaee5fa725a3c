package io.graphkin.neural.unsupervised;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import org.jspecify.annotations.Nullable;

/** A differentiable distance between two point sets, computed by a transport solver outside the tape. */
public interface PointSetLoss {
    /** The distance, and its gradients with one row per point. */
    record Value(double cost, Gradient gradient) {}

    /** If {@code b} is null, this is the distance of {@code a} from the uniform distribution. */
    Value between(Cloud a, @Nullable Cloud b, long seed, Execution execution);

    /**
     * The distance between two tensors with one row per point. The first has equal masses and the second has
     * {@code masses}. Each call draws new slices.
     */
    default Tensor of(Tape tape, Tensor a, Tensor b, double[] masses) {
        Value value = between(uniform(tape.read(a)), Cloud.of(tape.read(b), masses), seed(tape), tape.execution());
        return tape.withCustomGradient(a, value.cost, value.gradient.a().values())
                .add(tape.withCustomGradient(b, 0, value.gradient.b().values()));
    }

    default Tensor of(Tape tape, Tensor a, Tensor b) {
        return of(tape, a, b, Masses.normalized(null, b.size(0)));
    }

    default Tensor fromUniform(Tape tape, Tensor units, double[] masses) {
        Value value = between(Cloud.of(tape.read(units), masses), null, seed(tape), tape.execution());
        return tape.withCustomGradient(units, value.cost, value.gradient.a().values());
    }

    default Tensor fromUniform(Tape tape, Tensor units) {
        return fromUniform(tape, units, Masses.normalized(null, units.size(0)));
    }

    private static Cloud uniform(Matrix points) {
        return Cloud.of(points, Masses.normalized(null, points.rows()));
    }

    private static long seed(Tape tape) {
        return tape.random().nextInt(Integer.MAX_VALUE);
    }
}
