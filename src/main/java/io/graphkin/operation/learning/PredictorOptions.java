package io.graphkin.operation.learning;

import io.graphkin.format.json.JsonInput;
import io.graphkin.format.json.JsonOptions;
import io.graphkin.learn.Learner;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.ManhattanEmbedding;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A request's {@code predictor}: how to learn, with the values to choose among. */
record PredictorOptions(
        Learner.Type type,
        Task task,
        List<Double> penalties,
        List<Double> gammas,
        List<Double> powers,
        List<Double> neighbours,
        boolean balanced) {
    static final Field<Map<String, Object>> PREDICTOR = Field.of("predictor", JsonInput::parameters);

    enum Task {
        AUTO,
        CLASSIFICATION,
        REGRESSION
    }

    /** When {@code searching}, what is left out has several values to try; otherwise each has one. */
    static PredictorOptions of(Request request, boolean searching) {
        JsonOptions given = new JsonOptions(request.find(PREDICTOR).orElse(Map.of()), "/predictor")
                .allowing("type", "task", "c", "gamma", "power", "k", "balanced");
        var options = new PredictorOptions(
                given.choice("type", Learner.Type.SVM),
                given.choice("task", Task.AUTO),
                given.numbers("c", 1e-12, searching ? List.of(0.1, 1.0, 10.0, 100.0) : List.of(10.0)),
                given.numbers("gamma", 1e-100, List.of()),
                given.numbers("power", 0.1, List.of(1.0)),
                given.numbers("k", 1, searching ? List.of(1.0, 3.0, 5.0, 9.0) : List.of(5.0)),
                given.flag("balanced"));
        if (!searching
                && Stream.of(options.penalties, options.gammas, options.powers, options.neighbours)
                        .anyMatch(values -> values.size() > 1)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A model takes one value of each setting; choose among several with /v1/evaluate.",
                    "/predictor");
        }
        if (options.powers.stream().anyMatch(power -> power > 2)) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "A power above 2 gives no kernel.", "/predictor/power");
        }
        return options;
    }

    void requireSuits(MethodDescriptor method) {
        if (type == Learner.Type.LINEAR
                && !method.suits(MethodDescriptor.Use.FEATURES)
                && (!method.suits(MethodDescriptor.Use.EMBEDDINGS)
                        || ManhattanEmbedding.class.isAssignableFrom(method.type()))) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    method.name() + " has no Euclidean vectors for a linear predictor; use svm or knn.",
                    "/predictor/type");
        }
    }

    static List<Object> targetsOf(Inputs inputs) {
        return IntStream.range(0, inputs.size())
                .mapToObj(index -> inputs.attributingFaultsTo(
                        index,
                        () -> Optional.ofNullable(inputs.items().get(index).target())
                                .orElseThrow(() ->
                                        new Fault(Fault.Code.UNSUITABLE_ITEM, "It has no target to learn from."))))
                .toList();
    }

    Targets targets(Inputs inputs) {
        return Targets.of(targetsOf(inputs), task == Task.AUTO ? null : task == Task.REGRESSION);
    }

    /** Unless gamma is given, it is each of {@code multiples} over the mean of d^power in {@code training}. */
    List<Learner> learners(Matrix values, boolean similarity, int[] training, List<Double> multiples) {
        if (type == Learner.Type.KNN) {
            return neighbours.stream()
                    .map(k -> new Learner(type, 1, 0, 1, k.intValue(), balanced))
                    .toList();
        }
        if (similarity || type == Learner.Type.LINEAR) {
            return linearLearners();
        }
        List<Learner> learners = new ArrayList<>();
        for (double power : powers) {
            for (double gamma : gammas.isEmpty() ? overMean(multiples, values, training, power) : gammas) {
                penalties.forEach(c -> learners.add(new Learner(type, c, gamma, power, 1, balanced)));
            }
        }
        return learners;
    }

    /** The learners for values that are a kernel as they stand. */
    List<Learner> linearLearners() {
        return penalties.stream()
                .map(c -> new Learner(type, c, 0, 1, 1, balanced))
                .toList();
    }

    private static List<Double> overMean(List<Double> multiples, Matrix values, int[] training, double power) {
        double mean = Arrays.stream(training)
                .mapToObj(row -> Permutations.select(values.row(row), training))
                .flatMapToDouble(Arrays::stream)
                .map(distance -> Math.pow(distance, power))
                .average()
                .orElse(0);
        return multiples.stream()
                .map(multiple -> mean > 1e-90 ? multiple / mean : multiple)
                .toList();
    }

    /** Whether the learners depend on the training items. */
    boolean scalesToData(boolean similarity) {
        return type == Learner.Type.SVM && !similarity && gammas.isEmpty();
    }

    int candidates(boolean similarity) {
        return type == Learner.Type.KNN
                ? neighbours.size()
                : penalties.size() * powers.size() * (scalesToData(similarity) ? 3 : Math.max(1, gammas.size()));
    }

    /** The {@code predictor} of a request that stands for this learner. */
    static Map<String, Object> describe(Learner learner) {
        Map<String, Object> predictor =
                new TreeMap<>(learner.type() == Learner.Type.KNN ? Map.of("k", learner.k()) : Map.of("c", learner.c()));
        predictor.put("type", Names.of(learner.type()));
        if (learner.gamma() > 0) {
            predictor.putAll(Map.of("gamma", learner.gamma(), "power", learner.power()));
        }
        return predictor;
    }

    /** These options with the settings of one learner. */
    PredictorOptions only(Learner learner) {
        return new PredictorOptions(
                type,
                task,
                List.of(learner.c()),
                learner.gamma() > 0 ? List.of(learner.gamma()) : List.of(),
                List.of(learner.power()),
                List.of((double) learner.k()),
                balanced);
    }
}
