package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.Learner;
import io.graphkin.learn.NestedCrossValidation;
import io.graphkin.learn.Score;
import io.graphkin.learn.Targets;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.Operation;
import io.graphkin.operation.choice.MethodChoice;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Scores methods by nested cross-validation: all that is fitted or chosen sees only an outer fold's training items. */
@Component
final class EvaluateOperation implements Operation {
    private static final Field<Map<String, Object>> GRID = Field.of("grid", JsonInput::parameters);
    private static final Field<List<Map<String, Object>>> METHODS =
            Field.of("methods", json -> json.list("methods", json::parameters));
    private static final Field<Integer> FOLDS = Field.count("folds", 2, 1000).orElse(10);
    private static final Field<Integer> INNER_FOLDS =
            Field.count("innerFolds", 2, 100).orElse(3);
    private static final Field<Integer> REPEATS = Field.count("repeats", 1, 100).orElse(1);
    private static final Field<String> METRIC = Field.choice("metric", Score.class);
    private static final int MAX_METHODS = 100;

    private record Fold(
            double score,
            double validation,
            double baseline,
            String method,
            Map<String, Object> params,
            Map<String, Object> predictor) {}

    /** One method's result, with the parameters and the predictor that its folds chose most often. */
    private record Standing(
            String method,
            double mean,
            double std,
            double seconds,
            Map<String, Object> params,
            Map<String, Object> predictor) {}

    private record Answer(
            String method,
            @Nullable String reason,
            String metric,
            double mean,
            double std,
            double baseline,
            List<Fold> folds,
            @Nullable List<Standing> leaderboard,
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
                METHODS,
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
        PredictorOptions options = PredictorOptions.of(request, true);
        if (!isAutomatic(request)) {
            candidates(request).forEach(candidate -> candidate.points(catalogue, options));
        }
        request.get(Field.INPUT);
    }

    private static boolean isAutomatic(Request request) {
        boolean automatic = request.find(METHODS).orElse(List.of()).isEmpty() && MethodChoice.isWanted(request);
        if (automatic && !request.find(GRID).orElse(Map.of()).isEmpty()) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "A grid belongs to one method; name it in method.", "/method");
        }
        return automatic;
    }

    private static List<Candidate> candidates(Request request) {
        // A generated client sends an empty list for one that was not set.
        if (request.find(METHODS).orElse(List.of()).isEmpty()) {
            return List.of(new Candidate(
                    request.get(Field.METHOD),
                    request.params(),
                    request.find(GRID).orElse(Map.of()),
                    ""));
        }
        List<Map<String, Object>> entries = request.get(METHODS);
        if (request.find(Field.METHOD).isPresent()
                || !request.params().isEmpty()
                || !request.find(GRID).orElse(Map.of()).isEmpty()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "methods takes the place of method, params and grid; send one or the other.",
                    "/methods");
        } else if (entries.size() > MAX_METHODS) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "methods may list at most " + MAX_METHODS + " methods.", "/methods");
        }
        return IntStream.range(0, entries.size())
                .mapToObj(index -> Candidate.of(entries.get(index), "/methods/" + index))
                .toList();
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        Inputs inputs = request.inputs(Field.INPUT, session);
        PredictorOptions options = PredictorOptions.of(request, true);
        boolean linear = options.type() == Learner.Type.LINEAR;
        MethodChoice.Shortlist shortlist =
                isAutomatic(request) ? MethodChoice.forLearning(inputs.items(), linear, catalogue) : null;
        List<Candidate> candidates = shortlist == null
                ? candidates(request)
                : shortlist.methods().stream()
                        .map(name -> new Candidate(name, Map.of(), Map.of(), ""))
                        .toList();
        session.describe(name(), candidates.size() == 1 ? candidates.get(0).method() : "several");
        Targets given = options.targets(inputs);
        Targets targets = given.scoredBy(request.choice(METRIC, given.metric()));
        var evaluation = new Evaluation(
                inputs,
                options,
                targets,
                new Evaluation.Folds(
                        request.get(FOLDS), request.get(INNER_FOLDS), request.get(REPEATS), request.seed()),
                session);
        List<List<Evaluation.Choice>> results = new ArrayList<>();
        List<Standing> leaderboard = new ArrayList<>();
        for (Candidate candidate : candidates) {
            long start = System.nanoTime();
            List<Evaluation.Choice> choices =
                    session.withScopedMemory(() -> evaluation.choose(candidate.points(catalogue, options)));
            results.add(choices);
            leaderboard.add(standing(
                    folds(choices, evaluation), Math.rint((double) (System.nanoTime() - start) / 1e6) / 1000));
        }
        leaderboard.sort(
                Comparator.comparingDouble(standing -> targets.isRegression() ? standing.mean : -standing.mean));
        List<Fold> folds = folds(results.stream().reduce(evaluation::better).orElseThrow(), evaluation);
        Standing chosen = standing(folds, 0);
        return new Answer(
                chosen.method,
                shortlist == null ? null : shortlist.reason(),
                Names.of(targets.metric()),
                chosen.mean,
                chosen.std,
                folds.stream().mapToDouble(Fold::baseline).average().orElseThrow(),
                folds,
                shortlist == null && request.find(Field.METHOD).isPresent() ? null : leaderboard,
                evaluation.warnings());
    }

    private static List<Fold> folds(List<Evaluation.Choice> choices, Evaluation evaluation) {
        return IntStream.range(0, choices.size())
                .mapToObj(split -> {
                    ConfiguredMethod method = choices.get(split).method();
                    NestedCrossValidation.SplitResult result =
                            choices.get(split).result();
                    return new Fold(
                            result.testScore(),
                            result.validationScore(),
                            evaluation.baseline(split),
                            method.name(),
                            method.params(),
                            PredictorOptions.describe(result.learner()));
                })
                .toList();
    }

    private static Standing standing(List<Fold> folds, double seconds) {
        double[] scores = folds.stream().mapToDouble(Fold::score).toArray();
        List<Fold> usual = commonest(commonest(folds, Fold::method), Fold::params);
        Fold typical = commonest(usual, fold -> fold.predictor.getOrDefault("c", fold.predictor))
                .get(0);
        return new Standing(
                typical.method,
                Vectors.sum(scores) / scores.length,
                Vectors.standardDeviation(scores),
                seconds,
                typical.params,
                typical.predictor);
    }

    /** The largest group of folds with equal keys; on a tie, the first. */
    private static List<Fold> commonest(List<Fold> folds, Function<Fold, Object> key) {
        Map<Object, List<Fold>> groups =
                folds.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return Collections.max(groups.values(), Comparator.comparingInt(List::size));
    }
}
