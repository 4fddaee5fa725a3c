package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;
import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Param;
import io.graphkin.method.Prepared;
import io.graphkin.method.Spec;
import io.graphkin.method.points.Ground;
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
import io.graphkin.transport.Sphere;
import java.util.List;
import java.util.Set;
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
        Ground ground,
        Regularization regularization,

        @Param(doc = "Keep the entropy in the three terms, which is what makes the result positive.", orElse = "true")
        boolean entropy,

        PointSource points)
        implements PairMethod<SinkhornDivergence.Form>, PointMethod<SinkhornDivergence.Form> {
    /** One of the three terms. */
    record Term(
            double value,
            Convergence convergence,
            double epsilon,
            @Nullable Gradient gradient) {}

    /** A cloud, with its term against itself if epsilon is known beforehand. */
    record Form(Cloud cloud, @Nullable Term self) {}

    @Override
    public Form prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = Cloud.of(ground.metric().embed(points.of(item, execution)), item.masses());
        return new Form(
                cloud, regularization.epsilon() == null ? null : term(cloud, cloud, regularization, false, execution));
    }

    @Override
    public Comparison compare(Prepared<Form> a, Prepared<Form> b, Set<Include> wanted, Execution execution) {
        boolean withGradient = wanted.contains(Include.GRADIENT);
        Term across = term(a.form().cloud, b.form().cloud, regularization, withGradient, execution);
        Term first = selfTerm(a.form(), across.epsilon, withGradient, execution);
        Term second = selfTerm(b.form(), across.epsilon, withGradient, execution);
        double cost = across.value - (first.value + second.value) / 2;
        Comparison comparison = Comparison.ofCost(
                        Math.max(0, cost),
                        ground.p(),
                        across.convergence.and(first.convergence).and(second.convergence))
                .choosing("epsilon", across.epsilon)
                // A set stands on both sides of its own term, which makes up for the half.
                .withGradient(
                        wanted,
                        () -> requireNonNull(across.gradient)
                                .add(
                                        -1,
                                        new Gradient(
                                                requireNonNull(first.gradient).a(),
                                                requireNonNull(second.gradient).b())));
        return byGivenPoints(comparison, a.item(), b.item(), execution);
    }

    private Term selfTerm(Form form, double epsilon, boolean withGradient, Execution execution) {
        return form.self != null && !withGradient
                ? form.self
                : term(form.cloud, form.cloud, regularization.at(epsilon), withGradient, execution);
    }

    /** The whole objective is read off the dual, whose error is of second order in that of the marginals. */
    private Term term(Cloud a, Cloud b, Regularization settings, boolean withGradient, Execution execution) {
        PointCosts costs = ground.costs(a, b);
        Solved solved = settings.solve(costs.problem(), execution);
        Solution solution = solved.solution();
        double value = entropy ? solution.potentials().get().objective(solved.problem()) : solution.cost();
        Gradient gradient =
                withGradient ? costs.gradient(entropy ? solution.plan().get() : solved.sensitivity(execution)) : null;
        return new Term(value, solution.convergence(), solved.epsilon(), gradient);
    }

    @Override
    public @Nullable Sphere sphere(CanonicalItem item) {
        return ground.sphere(points.dimension(item));
    }

    private Workload termWorkload(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        Set<Include> given = wanted.contains(Include.GRADIENT) ? Set.of(Include.GRADIENT) : Set.of();
        return Regularization.workload(a.size(), b.size(), ground.effort(points.dimension(a)), given);
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return termWorkload(a, b, wanted).then(termWorkload(a, a, wanted)).then(termWorkload(b, b, wanted));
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
    public long bytes(Form prepared) {
        return prepared.cloud.bytes();
    }
}
