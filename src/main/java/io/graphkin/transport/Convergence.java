package io.graphkin.transport;

/** How a solver stopped. Each solver says what it counts as an iteration and what its residual measures. */
public record Convergence(boolean converged, long iterations, double residual) {
    /** For results that come from a formula. */
    public static final Convergence CLOSED_FORM = new Convergence(true, 0, 0);

    /** The convergence of a result that combines this solve and {@code other}. */
    public Convergence and(Convergence other) {
        return new Convergence(
                converged && other.converged, iterations + other.iterations, Math.max(residual, other.residual));
    }
}
