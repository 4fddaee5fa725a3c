package io.graphkin.method;

import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Solution;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of comparing two items.
 *
 * @param cost a transport method's objective, of which {@code value} is a root
 * @param chosen the parameters that were left out and chosen to suit this pair
 */
public record Comparison(
        double value, @Nullable Double cost, Convergence convergence, Details details, Map<String, Object> chosen) {
    public Comparison {
        if (!Double.isFinite(value)) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "The result is too large for a double; rescale the input.");
        }
    }

    /** A value that comes from a formula. */
    public static Comparison of(double value) {
        return new Comparison(value, null, Convergence.CLOSED_FORM, Details.NONE, Map.of());
    }

    /** A transport cost, whose {@code p}-th root is the distance. */
    public static Comparison ofCost(double cost, double p, Convergence convergence) {
        double value = p == 1 ? cost : p == 2 ? Math.sqrt(cost) : Math.pow(cost, 1 / p);
        return new Comparison(value, cost, convergence, Details.NONE, Map.of());
    }

    /** As {@link #ofCost}, with the plan and potentials if they are wanted. */
    public static Comparison of(Solution solution, double p, Set<Include> wanted) {
        return ofCost(solution.cost(), p, solution.convergence())
                .with(new Details(
                        wanted.contains(Include.PLAN) ? solution.plan().get() : null,
                        wanted.contains(Include.POTENTIALS)
                                ? solution.potentials().get()
                                : null,
                        null,
                        null));
    }

    public Comparison with(Details newDetails) {
        return new Comparison(value, cost, convergence, newDetails, chosen);
    }

    public Comparison withGradient(Matrix ofA, Matrix ofB) {
        return with(new Details(
                details.plan(), details.potentials(), new Details.Gradient(ofA, ofB), details.explanation()));
    }

    public Comparison choosing(String parameter, Object choice) {
        return new Comparison(value, cost, convergence, details, Map.of(parameter, choice));
    }

    public long bytes() {
        return 200 + details.bytes();
    }
}
