package io.graphkin.method;

import io.graphkin.matching.NodeMatching;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Solution;
import io.graphkin.transport.sliced.sampling.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The result of comparing two items.
 *
 * @param cost a transport method's objective, of which {@code value} is the {@code p}-th root
 */
public record Comparison(
        double value,
        @Nullable Double cost,
        double p,
        Convergence convergence,
        ComparisonDetails details,
        Remarks remarks) {
    /**
     * What few comparisons have to add.
     *
     * @param chosen the parameters that were left out and chosen to suit this pair
     * @param standardError of a cost that was found by random sampling
     * @param bounds of a value that was searched for or approximated
     * @param size of a common subgraph
     */
    public record Remarks(
            Map<String, Object> chosen,
            @Nullable Double standardError,
            List<String> warnings,
            @Nullable Bounds bounds,
            @Nullable Integer size) {
        private static final Remarks NONE = new Remarks(Map.of(), null, List.of(), null, null);
    }

    public Comparison {
        if (!Double.isFinite(value) || !details.isFinite()) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "The result is too large for a double; rescale the input.");
        }
    }

    /** A value that comes from a formula. */
    public static Comparison of(double value) {
        return of(value, Convergence.CLOSED_FORM);
    }

    /** A value that comes from a solver. */
    public static Comparison of(double value, Convergence convergence) {
        return new Comparison(value, null, 1, convergence, ComparisonDetails.NONE, Remarks.NONE);
    }

    /** The best value that a search found. It has converged if its bounds meet. */
    public static Comparison ofSearch(double value, Bounds bounds, long steps) {
        var convergence = new Convergence(bounds.lower() == bounds.upper(), steps, bounds.upper() - bounds.lower());
        List<String> warnings = convergence.converged()
                ? List.of()
                : List.of(
                        "The search stopped before it had proved its value, which bounds encloses; a higher params.effort may narrow them.");
        return new Comparison(
                value,
                null,
                1,
                convergence,
                ComparisonDetails.NONE,
                new Remarks(Map.of(), null, warnings, bounds, null));
    }

    public Comparison withBounds(Bounds bounds) {
        return with(new Remarks(remarks.chosen, remarks.standardError, remarks.warnings, bounds, remarks.size));
    }

    public Comparison withSize(int size) {
        return with(new Remarks(remarks.chosen, remarks.standardError, remarks.warnings, remarks.bounds, size));
    }

    public Comparison withMatching(Set<Include> wanted, NodeMatching matching) {
        return wanted.contains(Include.MATCHING) ? with(new ComparisonDetails(null, null, null, null, matching)) : this;
    }

    /** A transport cost, whose {@code p}-th root is the distance. */
    public static Comparison ofCost(double cost, double p, Convergence convergence) {
        double value = p == 2 ? Math.sqrt(cost) : Math.pow(cost, 1 / p);
        return new Comparison(value, cost, p, convergence, ComparisonDetails.NONE, Remarks.NONE);
    }

    /** As {@link #ofCost}, with the plan and potentials if they are wanted. */
    public static Comparison of(Solution solution, double p, Set<Include> wanted) {
        Potentials potentials =
                wanted.contains(Include.POTENTIALS) ? solution.potentials().get() : null;
        return ofCost(solution.cost(), p, solution.convergence())
                .with(new ComparisonDetails(null, potentials, null, null))
                .withPlan(wanted, solution.plan());
    }

    /** As {@link #ofCost}, with the estimate's error, and its gradient if it has one. */
    public static Comparison of(Estimate estimate, double p) {
        return ofCost(estimate.cost(), p, estimate.convergence())
                .with(new ComparisonDetails(null, null, estimate.gradient(), null))
                .with(new Remarks(Map.of(), estimate.standardError(), List.of(), null, null));
    }

    public Comparison with(ComparisonDetails newDetails) {
        return new Comparison(value, cost, p, convergence, newDetails, remarks);
    }

    private Comparison with(Remarks newRemarks) {
        return new Comparison(value, cost, p, convergence, details, newRemarks);
    }

    public Comparison withPlan(Set<Include> wanted, Supplier<Plan> plan) {
        return wanted.contains(Include.PLAN)
                ? with(new ComparisonDetails(
                        plan.get(), details.potentials(), details.gradient(), details.explanation()))
                : this;
    }

    public Comparison withGradient(Set<Include> wanted, Supplier<Gradient> gradient) {
        return wanted.contains(Include.GRADIENT)
                ? with(new ComparisonDetails(
                        details.plan(), details.potentials(), gradient.get(), details.explanation()))
                : this;
    }

    /** Takes the gradient, if there is one, back through whatever was done to the points. */
    public Comparison mapGradient(UnaryOperator<Matrix> ofA, UnaryOperator<Matrix> ofB) {
        Gradient gradient = details.gradient();
        return gradient == null
                ? this
                : withGradient(
                        Set.of(Include.GRADIENT), () -> new Gradient(ofA.apply(gradient.a()), ofB.apply(gradient.b())));
    }

    public Comparison withChosenParam(String parameter, Object choice) {
        Map<String, Object> chosen = new TreeMap<>(remarks.chosen);
        chosen.put(parameter, choice);
        return with(new Remarks(chosen, remarks.standardError, remarks.warnings, remarks.bounds, remarks.size));
    }

    /** The text holds nothing that varies with the pair, so that a matrix or a search can list it once. */
    public Comparison withWarning(String text) {
        List<String> warnings = new ArrayList<>(remarks.warnings);
        warnings.add(text);
        return with(new Remarks(
                remarks.chosen, remarks.standardError, List.copyOf(warnings), remarks.bounds, remarks.size));
    }

    public long bytes() {
        return 250 + details.bytes();
    }
}
