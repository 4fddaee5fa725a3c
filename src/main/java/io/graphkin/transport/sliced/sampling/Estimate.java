package io.graphkin.transport.sliced.sampling;

import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gradient;
import org.jspecify.annotations.Nullable;

/**
 * A Monte Carlo estimate of a cost. An iteration is one sample, and the residual is the standard error.
 *
 * @param standardError the standard error of the cost; null if the samples are not random, there is only one,
 *     or their spread would understate the error
 */
public record Estimate(
        double cost,
        @Nullable Double standardError,
        Convergence convergence,
        @Nullable Gradient gradient) {
    public Estimate withIterations(long iterations) {
        return new Estimate(
                cost,
                standardError,
                new Convergence(convergence.converged(), iterations, convergence.residual()),
                gradient);
    }

    public Estimate withGradient(@Nullable Gradient newGradient) {
        return new Estimate(cost, standardError, convergence, newGradient);
    }

    public Estimate withoutStandardError() {
        return new Estimate(
                cost, null, new Convergence(convergence.converged(), convergence.iterations(), 0), gradient);
    }
}
