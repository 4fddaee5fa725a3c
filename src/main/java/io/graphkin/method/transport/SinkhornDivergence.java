package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;
import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.GroundCost;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Solution;
import io.graphkin.transport.SphereCoordinates;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "sinkhorn-divergence",
        summary = "Entropic transport with its bias removed: smooth like `sinkhorn`, but 0 between a set and itself.",
        description = """
            `cost` is `S(a, b) - S(a, a) / 2 - S(b, b) / 2`, all at one epsilon. By default S is the whole objective \
            `<T, M> + epsilon KL(T | a b')`, as in POT's `solve_sample` with `debias`. With `entropy` false it is \
            `<T, M>` alone, as in POT's `empirical_sinkhorn_divergence`. A negative result is reported as 0, and a \
            warning says when the parameters allow one. `gradient` holds epsilon fixed.""",
        reference = "Feydy et al., Interpolating between Optimal Transport and MMD using Sinkhorn Divergences (2019)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record SinkhornDivergence(
        GroundCost ground,
        SinkhornParams regularization,

        @Param(
                doc = "Whether the three transport terms include their entropy, which is what keeps the "
                        + "divergence from being negative.",
                orElse = "true")
        boolean entropy,

        PointSource points)
        implements PairMethod<SinkhornDivergence.PreparedCloud>, PointMethod<SinkhornDivergence.PreparedCloud> {
    /** One of the three terms. */
    record Term(
            double value,
            Convergence convergence,
            double epsilon,
            boolean blurred,
            @Nullable Gradient gradient) {}

    /**
     * A cloud, with a place for its transport to itself if epsilon is fixed and does not depend on the pair. The first
     * comparison fills it, in the memory that the comparison has claimed.
     */
    record PreparedCloud(Cloud cloud, AtomicReference<Term> self) {}

    @Override
    public PreparedCloud prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = Cloud.of(ground.metric().embed(points.of(item, execution)), item.masses());
        return new PreparedCloud(cloud, new AtomicReference<>());
    }

    @Override
    public Comparison compare(
            Prepared<PreparedCloud> a, Prepared<PreparedCloud> b, Set<Include> wanted, Execution execution) {
        boolean withGradient = wanted.contains(Include.GRADIENT);
        Term cross = term(a.form().cloud, b.form().cloud, regularization, withGradient, execution);
        Term first = selfTerm(a.form(), cross.epsilon, withGradient, execution);
        Term second = selfTerm(b.form(), cross.epsilon, withGradient, execution);
        double cost = cross.value - (first.value + second.value) / 2;
        Comparison comparison = Comparison.ofCost(
                        Math.max(0, cost),
                        ground.p(),
                        cross.convergence.and(first.convergence).and(second.convergence))
                .withChosenParam("epsilon", cross.epsilon)
                // A set is on both sides of its own term, which cancels the factor of a half.
                .withGradient(
                        wanted,
                        () -> requireNonNull(cross.gradient)
                                .add(
                                        -1,
                                        new Gradient(
                                                requireNonNull(first.gradient).a(),
                                                requireNonNull(second.gradient).b())));
        if (cross.blurred && !a.item().hash().equals(b.item().hash())) {
            comparison = comparison.withWarning(SinkhornParams.BLUR_WARNING);
        }
        return pullBackToGivenPoints(comparison, a.item(), b.item(), execution);
    }

    private Term selfTerm(PreparedCloud form, double epsilon, boolean withGradient, Execution execution) {
        if (regularization.epsilon() == null || withGradient) {
            return term(form.cloud, form.cloud, regularization.withEpsilon(epsilon), withGradient, execution);
        }
        Term self = form.self.get();
        if (self == null) {
            self = term(form.cloud, form.cloud, regularization, false, execution);
            form.self.set(self);
        }
        return self;
    }

    /** The whole objective is read off the dual, whose error is of second order in that of the marginals. */
    private Term term(Cloud a, Cloud b, SinkhornParams settings, boolean withGradient, Execution execution) {
        PointCosts costs = ground.costs(a, b);
        SolvedProblem solved =
                settings.solve(costs.problem(), withGradient ? Set.of(Include.GRADIENT) : Set.of(), execution);
        Solution solution = solved.solution();
        double value = entropy ? solution.potentials().get().objective(solved.problem()) : solution.cost();
        Gradient gradient = null;
        if (withGradient) {
            gradient = costs.gradient(entropy ? solution.plan().get() : solved.sensitivity(execution), execution);
        }
        return new Term(value, solution.convergence(), solved.epsilon(), solved.blurred(), gradient);
    }

    @Override
    public @Nullable SphereCoordinates sphere(CanonicalItem item) {
        return ground.sphere(points.dimension(item));
    }

    private Workload termWorkload(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        Set<Include> given = wanted.contains(Include.GRADIENT) ? Set.of(Include.GRADIENT) : Set.of();
        return regularization.balancedWorkload(
                a.size(), b.size(), ground.equivalentDimension(points.dimension(a)), given);
    }

    /**
     * With a fixed epsilon, preparing an item solves its term against itself. The memory of preparations is added up
     * over all items, while that solve frees its own, so {@link #forecastComparison} forecasts it instead.
     */
    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double selfTermNanos = regularization.epsilon() == null
                ? 0
                : termWorkload(item, item, Set.of()).nanos();
        return PointMethod.super.forecastPreparation(item).plus(new Workload(selfTermNanos, 0));
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        Workload selfTerms = termWorkload(a, a, wanted).then(termWorkload(b, b, wanted));
        boolean countedInPreparation = regularization.epsilon() != null && !wanted.contains(Include.GRADIENT);
        return termWorkload(a, b, wanted).then(countedInPreparation ? new Workload(0, selfTerms.bytes()) : selfTerms);
    }

    @Override
    public List<String> warnings() {
        // The proof of positivity needs exp(-M / epsilon) to be a positive definite kernel.
        boolean positive = entropy && (ground.p() == 1 || (ground.metric() == Metric.EUCLIDEAN && ground.p() <= 2));
        return positive
                ? List.of()
                : List.of("With these parameters the divergence can be negative; it is then reported as 0.");
    }

    @Override
    public long bytes(PreparedCloud prepared) {
        return prepared.cloud.bytes();
    }

    @Override
    public List<Map<String, Object>> cheaperParams() {
        return SinkhornParams.CHEAPER;
    }
}
