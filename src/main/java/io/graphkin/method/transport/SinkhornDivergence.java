package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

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
import io.graphkin.transport.Metric;
import io.graphkin.transport.Solution;
import io.graphkin.transport.entropic.Sinkhorn;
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
            warning says when the parameters allow one.""",
        reference = "Feydy et al., Interpolating between Optimal Transport and MMD using Sinkhorn Divergences (2019)",
        inputs = {POINTS, GRAPH})
record SinkhornDivergence(
        Ground ground,
        Regularization regularization,

        @Param(doc = "Keep the entropy in the three terms, which is what makes the result positive.", orElse = "true")
        boolean entropy,

        PointSource points)
        implements PairMethod<SinkhornDivergence.Form>, PointMethod<SinkhornDivergence.Form> {
    /** One of the three terms. */
    record Term(double value, Convergence convergence, double epsilon) {}

    /** A cloud, with its term against itself if epsilon is known beforehand. */
    record Form(Cloud cloud, @Nullable Term self) {}

    @Override
    public Form prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = ground.cloud(points, item, execution);
        return new Form(cloud, regularization.epsilon() == null ? null : term(cloud, cloud, regularization, execution));
    }

    @Override
    public Comparison compare(Prepared<Form> a, Prepared<Form> b, Set<Include> wanted, Execution execution) {
        Term across = term(a.form().cloud, b.form().cloud, regularization, execution);
        Term first = selfTerm(a.form(), across.epsilon, execution);
        Term second = selfTerm(b.form(), across.epsilon, execution);
        double cost = Math.max(0, across.value - (first.value + second.value) / 2);
        return Comparison.ofCost(
                        cost,
                        ground.p(),
                        across.convergence.and(first.convergence).and(second.convergence))
                .choosing("epsilon", across.epsilon);
    }

    private Term selfTerm(Form form, double epsilon, Execution execution) {
        return form.self != null ? form.self : term(form.cloud, form.cloud, regularization.at(epsilon), execution);
    }

    /** The whole objective is read off the dual, whose error is of second order in that of the marginals. */
    private Term term(Cloud a, Cloud b, Regularization settings, Execution execution) {
        Regularization.Solved solved = settings.solve(ground.costs(a, b).problem(), execution);
        Solution solution = solved.solution();
        double value = entropy ? solution.potentials().get().objective(solved.problem()) : solution.cost();
        return new Term(value, solution.convergence(), solved.epsilon());
    }

    private Workload termWorkload(CanonicalItem a, CanonicalItem b) {
        return Sinkhorn.workload(a.size(), b.size(), ground.effort(points.dimension(a)));
    }

    @Override
    public Workload comparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return termWorkload(a, b).then(termWorkload(a, a)).then(termWorkload(b, b));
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
