package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.Learner;
import io.graphkin.learn.NestedCrossValidation;
import io.graphkin.learn.PredictorTrainer;
import io.graphkin.learn.Split;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Scores a method by nested cross-validation: all that is fitted or chosen sees only an outer fold's training items. */
@Component
final class EvaluateOperation implements Operation {
    private static final Field<Map<String, Object>> GRID = Field.of("grid", JsonInput::parameters);
    private static final Field<Integer> FOLDS = Field.count("folds", 2, 1000).orElse(10);
    private static final Field<Integer> INNER_FOLDS =
            Field.count("innerFolds", 2, 100).orElse(3);
    private static final Field<Integer> REPEATS = Field.count("repeats", 1, 100).orElse(1);
    private static final Field<String> METRIC = Field.choice("metric", Score.class);
    private static final List<Double> GAMMA_MULTIPLES = List.of(0.25, 1.0, 4.0);
    private static final int MAX_GRID_POINTS = 1000;

    private enum Score {
        ACCURACY,
        BALANCED_ACCURACY,
        RMSE
    }

    private record Fold(
            double score,
            double validation,
            double baseline,
            Map<String, Object> params,
            Map<String, Object> predictor) {}

    private record Answer(
            String method,
            String metric,
            double mean,
            double std,
            double baseline,
            List<Fold> folds,
            Set<String> warnings) {}

    private final Catalogue catalogue;

    EvaluateOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "evaluate";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(
                Field.METHOD,
                Field.PARAMS,
                Field.INPUT,
                GRID,
                PredictorOptions.PREDICTOR,
                FOLDS,
                INNER_FOLDS,
                REPEATS,
                METRIC,
                Field.SEED);
    }

    @Override
    public void check(Request request, Session session) {
        grid(request)
                .forEach(point -> PredictorOptions.of(request, true)
                        .requireSuits(point.unfitted().descriptor()));
        request.get(Field.INPUT);
    }

    private List<MethodFitter> grid(Request request) {
        List<Map<String, Object>> points = List.of(request.params());
        for (Map.Entry<String, Object> axis :
                request.find(GRID).orElse(Map.of()).entrySet()) {
            if (!(axis.getValue() instanceof List<?> values)
                    || values.isEmpty()
                    || (long) points.size() * values.size() > MAX_GRID_POINTS) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "A grid lists some values for each parameter, with at most " + MAX_GRID_POINTS
                                + " combinations.",
                        "/grid" + Fault.pointerTo(axis.getKey()));
            }
            points = points.stream()
                    .flatMap(point -> values.stream().map(value -> {
                        Map<String, Object> extended = new LinkedHashMap<>(point);
                        extended.put(axis.getKey(), value);
                        return extended;
                    }))
                    .toList();
        }
        return points.stream()
                .map(params ->
                        new MethodFitter(catalogue, request.get(Field.METHOD), params, MethodDescriptor.Use.MATRIX))
                .toList();
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        session.describe(name(), request.get(Field.METHOD));
        return new Run(request, session).evaluate(grid(request));
    }

    /** One evaluation. */
    private static final class Run {
        private final Session session;
        private final Inputs inputs;
        private final PredictorOptions options;
        private final Targets targets;
        private final Score metric;
        private final int innerFolds;
        private final long seed;
        private final List<Split> splits = new ArrayList<>();
        private final Map<Integer, Map.Entry<ConfiguredMethod, NestedCrossValidation.SplitResult>> best =
                new TreeMap<>();
        private final Set<String> warnings = new LinkedHashSet<>();

        Run(Request request, Session session) {
            this.session = session;
            inputs = request.inputs(Field.INPUT, session);
            options = PredictorOptions.of(request, true);
            Targets given = options.targets(inputs);
            metric = request.choice(METRIC, given.isRegression() ? Score.RMSE : Score.ACCURACY);
            if (given.isRegression() != (metric == Score.RMSE)) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "Regression is scored by rmse, and classes by an accuracy; change metric or predictor.task.",
                        "/metric");
            }
            targets = metric == Score.BALANCED_ACCURACY ? given.withBalancedAccuracy() : given;
            innerFolds = request.get(INNER_FOLDS);
            seed = request.seed();
            int folds = request.get(FOLDS);
            if (inputs.size() < folds || inputs.size() - Ranges.count(inputs.size(), folds) < innerFolds) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        inputs.size() + " items are too few for " + folds + " folds with " + innerFolds
                                + " inner ones.",
                        "/folds");
            }
            int repeats = request.get(REPEATS);
            session.reserve(4.0 * inputs.size() * folds * repeats);
            for (int repeat = 0; repeat < repeats; repeat++) {
                splits.addAll(Split.stratified(
                        Permutations.identity(inputs.size()), targets, folds, new SeededRandom(seed, repeat)));
            }
        }

        Answer evaluate(List<MethodFitter> grid) {
            boolean similarity = grid.get(0).unfitted().isSimilarity();
            session.admit(PredictorTrainer.workload(
                    inputs.size(),
                    (double) grid.size() * splits.size() * (options.candidates(similarity) * innerFolds / 2.0 + 1),
                    session.workers()));
            for (MethodFitter point : grid) {
                if (point.unfitted().unfitted().isEmpty()) {
                    session.withScopedMemory(() -> score(point.unfitted(), Permutations.identity(splits.size())));
                    continue;
                }
                IntStream.range(0, splits.size())
                        .forEach(split -> session.withScopedMemory(() -> score(
                                point.fit(inputs.select(splits.get(split).training()), session)
                                        .method(),
                                new int[] {split})));
            }
            List<Fold> folds = best.entrySet().stream()
                    .map(entry -> fold(
                            splits.get(entry.getKey()),
                            entry.getValue().getKey(),
                            entry.getValue().getValue()))
                    .toList();
            double[] scores = folds.stream().mapToDouble(Fold::score).toArray();
            return new Answer(
                    grid.get(0).name(),
                    Names.of(metric),
                    Vectors.sum(scores) / scores.length,
                    Vectors.standardDeviation(scores),
                    folds.stream().mapToDouble(Fold::baseline).average().orElseThrow(),
                    folds,
                    warnings);
        }

        private void score(ConfiguredMethod method, int[] numbers) {
            Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
            warnings.addAll(table.envelope().warnings());
            Matrix values = table.toMatrix(session);
            var validation = new NestedCrossValidation(targets, method.isSimilarity(), innerFolds, seed);
            int together = options.scalesToData(method.isSimilarity()) ? 1 : numbers.length;
            for (int from = 0; from < numbers.length; from += together) {
                List<Split> group = Arrays.stream(numbers, from, from + together)
                        .mapToObj(splits::get)
                        .toList();
                List<Learner> learners = options.learners(
                        values, method.isSimilarity(), group.get(0).training(), GAMMA_MULTIPLES);
                List<NestedCrossValidation.SplitResult> outcomes = session.compute(
                        Timings.COMPUTE, execution -> validation.run(values, learners, group, execution));
                for (int k = 0; k < together; k++) {
                    best.merge(
                            numbers[from + k],
                            Map.entry(method, outcomes.get(k)),
                            (old, fresh) -> validation.isBetter(fresh.getValue(), old.getValue()) ? fresh : old);
                }
            }
        }

        private Fold fold(Split split, ConfiguredMethod method, NestedCrossValidation.SplitResult splitResult) {
            Learner learner = splitResult.learner();
            Map<String, Object> predictor = new TreeMap<>(
                    learner.type() == Learner.Type.KNN ? Map.of("k", learner.k()) : Map.of("c", learner.c()));
            predictor.put("type", Names.of(learner.type()));
            if (learner.gamma() > 0) {
                predictor.putAll(Map.of("gamma", learner.gamma(), "power", learner.power()));
            }
            return new Fold(
                    splitResult.testScore(),
                    splitResult.validationScore(),
                    split.baseline(targets),
                    method.params(),
                    predictor);
        }
    }
}
