package io.graphkin.operation.transport;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.transport.SolvedProblem;
import io.graphkin.operation.Operation;
import io.graphkin.operation.compare.PlanViews;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.PartialSolver;
import io.graphkin.transport.subset.SubsetSelection;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Picks the points of a source that look like a target: a subset, a ranking, and labels carried over by the plan. */
@Component
final class SelectOperation implements Operation {
    private static final Field<Double> PRIOR = Field.positive("prior");
    private static final Field<List<String>> LABELS = Field.of("labels", json -> json.list("labels", json::label));

    /** One row of {@code weights} for each point of the source, and one label for each point of the support. */
    private record PseudoLabels(List<String> classes, Matrix weights, List<String> labels) {}

    private record Answer(
            Map<String, Object> params,
            double cost,
            boolean converged,
            double[] masses,
            int[] support,
            int[] ranking,
            double saturation,
            int @Nullable [] positives,
            @Nullable PseudoLabels pseudoLabels,
            List<String> warnings) {}

    /** In the caller's order. */
    private record Outcome(SolvedProblem solved, Plan plan, int[] ranking, double saturation) {}

    private final Catalogue catalogue;

    SelectOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "select";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.PARAMS, Field.TARGET, Field.SOURCE, PRIOR, LABELS);
    }

    @Override
    public void check(Request request, Session session) {
        SubsetPair.configure(request, catalogue, session);
        request.find(PRIOR).ifPresent(prior -> {
            if (prior > 1 || request.params().containsKey("cap")) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "prior is a share, at most 1, and takes the place of params.cap.",
                        "/prior");
            }
        });
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        session.describe(name(), SubsetPair.METHOD);
        Inputs inputs = SubsetPair.inputs(request, session);
        int size = inputs.items().get(1).content().size();
        Optional<Integer> positives = request.find(PRIOR).map(prior -> (int) Math.ceil(prior * size * (1 - 1e-12)));
        Map<String, Object> params = new HashMap<>(request.params());
        positives.ifPresent(count -> params.put("cap", (double) size / count));
        SubsetPair pair = SubsetPair.of(
                catalogue.configure(SubsetPair.METHOD, params, MethodDescriptor.Use.COMPARE, Weights.NONE),
                inputs,
                session);
        Optional<List<String>> labels = request.find(LABELS);
        if (labels.isPresent() && labels.get().size() != pair.target().size()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "labels has " + labels.get().size() + " entries, but the target has "
                            + pair.target().size() + " points.",
                    "/labels");
        }
        List<Cloud> clouds = pair.batch().admitAndPrepare(pair.forecastSolve());
        Outcome outcome = session.compute(
                Timings.COMPUTE, execution -> inputs.attributingFaultsTo(0, 1, () -> select(pair, clouds, execution)));
        Solution solution = outcome.solved.solution();
        PlanViews.Marginal used = PlanViews.Marginal.ofRows(outcome.plan.transposed(), size);
        Map<String, Object> echoed = new LinkedHashMap<>(pair.configured().params());
        echoed.putAll(outcome.solved.report(1, Set.of()).remarks().chosen());
        return new Answer(
                echoed,
                solution.cost(),
                solution.convergence().converged(),
                outcome.plan.transposed().rowSums(size),
                used.indices(),
                outcome.ranking,
                outcome.saturation,
                positives
                        .map(count -> Arrays.stream(outcome.ranking, 0, count)
                                .sorted()
                                .toArray())
                        .orElse(null),
                labels.map(given -> transferLabels(given, outcome.plan, used.indices(), size, session))
                        .orElse(null),
                pair.warnings(solution.convergence()));
    }

    private static Outcome select(SubsetPair pair, List<Cloud> clouds, Execution execution) {
        PointCosts costs = pair.method().ground().costs(clouds.get(0), clouds.get(1));
        SolvedProblem solved = pair.method().solve(costs, execution);
        Plan plan = solved.solution().plan().get();
        int[] ranking = SubsetSelection.of(
                        costs, plan, solved.solution().potentials().get().rows(), execution)
                .ranking();
        double[] masses = costs.to().masses();
        Plan nearest = SubsetSelection.sharedAmongDuplicates(
                PartialSolver.nearest(solved.problem(), execution),
                costs.to().byAxis().transposed(),
                masses,
                execution);
        double[] loads = nearest.transposed().rowSums(masses.length);
        return new Outcome(
                solved,
                plan.renumbered(pair.target().order(), pair.source().order()),
                Permutations.select(pair.source().order(), ranking),
                IntStream.range(0, masses.length)
                        .filter(j -> masses[j] > 0)
                        .mapToDouble(j -> loads[j] / masses[j])
                        .max()
                        .orElseThrow());
    }

    private static PseudoLabels transferLabels(
            List<String> labels, Plan plan, int[] support, int size, Session session) {
        List<String> classes = labels.stream().distinct().sorted().toList();
        session.reserve(8.0 * size * classes.size());
        int[] classOf = labels.stream()
                .mapToInt(label -> Collections.binarySearch(classes, label))
                .toArray();
        Matrix weights = Matrix.zeros(size, classes.size());
        new Plan(plan.columns(), Permutations.select(classOf, plan.rows()), plan.values()).addTo(weights, size);
        return new PseudoLabels(
                classes,
                weights,
                Arrays.stream(support)
                        .mapToObj(j -> classes.get(Vectors.argmax(weights.row(j))))
                        .toList());
    }
}
