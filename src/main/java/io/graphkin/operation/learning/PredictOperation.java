package io.graphkin.operation.learning;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Predictor;
import io.graphkin.math.Vectors;
import io.graphkin.method.PredictiveMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.InputWarnings;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Predicts items' targets with a stored model. */
@Component
final class PredictOperation implements Operation {
    private record Answer(
            List<String> ids,
            List<Object> predictions,
            @Nullable List<Object> classes,
            @Nullable List<double[]> probabilities,
            List<String> warnings) {}

    private final Catalogue catalogue;

    PredictOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "predict";
    }

    @Override
    public boolean offersSpreadsheet() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.MODEL, Field.INPUT);
    }

    @Override
    public void check(Request request, Session session) {
        if (!request.model().predicts()) {
            throw new Fault(Fault.Code.UNSUPPORTED_OPERATION, "This model was fitted without a predictor.");
        }
        request.get(Field.INPUT);
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        session.describe(name(), request.model().method());
        Inputs inputs = request.inputs(Field.INPUT, session);
        Answer answer = predict(request, inputs, session);
        return new Spreadsheet.Offer(answer, inputs.size(), () -> spreadsheet(answer, inputs, session));
    }

    private static Spreadsheet spreadsheet(Answer answer, Inputs inputs, Session session) {
        List<String> columns = new ArrayList<>(List.of("prediction"));
        Stream.ofNullable(answer.classes).flatMap(List::stream).forEach(name -> columns.add("probability of " + name));
        IntFunction<List<?>> cells = index -> {
            List<Object> row = new ArrayList<>(List.of(answer.predictions.get(index)));
            if (answer.probabilities != null) {
                Arrays.stream(answer.probabilities.get(index)).forEach(row::add);
            }
            return row;
        };
        return Spreadsheet.of(columns, inputs, cells, answer.warnings, session);
    }

    private Answer predict(Request request, Inputs inputs, Session session) {
        Model model = request.model();
        ConfiguredMethod method = request.loadedModel().method(catalogue, MethodDescriptor.Use.MATRIX);
        if (model.predictor() == null) {
            return byNetwork(method, requireNonNull(model.classes()), inputs, session);
        }
        if (!model.isOutdated(catalogue)) {
            return byPredictor(model, method, inputs, session);
        }
        Model retrained = request.loadedModel().retrained(old -> PredictorUpgrade.retrain(old, method, session));
        Answer answer = byPredictor(retrained, method, inputs, session);
        answer.warnings.add(PredictorUpgrade.warning(model));
        return answer;
    }

    private static Answer byPredictor(Model model, ConfiguredMethod method, Inputs inputs, Session session) {
        Predictor predictor = requireNonNull(model.predictor());
        if (predictor.hashed()) {
            var warnings = new InputWarnings(method);
            List<Object> targets =
                    LinearFeatures.map(method, inputs, predictor::target, target -> 32, warnings, session);
            return new Answer(inputs.ids(), targets, null, null, warnings.toList());
        }
        Inputs support = Inputs.supportOf(model);
        Table table = MatrixOperation.table(method, inputs, Optional.of(support), session);
        return new Answer(
                inputs.ids(),
                targets(predictor, table, session),
                null,
                null,
                new ArrayList<>(table.envelope().warnings()));
    }

    /** The prediction for each row of a table whose columns are the support items. */
    static List<Object> targets(Predictor predictor, Table table, Session session) {
        return session.compute(
                Timings.COMPUTE,
                execution -> execution.map(table.rowIds().size(), (row, worker) -> {
                    double[] values = new double[table.columnIds().size()];
                    table.rows().fill(row, values, 0);
                    return predictor.target(values);
                }));
    }

    private static Answer byNetwork(ConfiguredMethod method, List<Object> classes, Inputs inputs, Session session) {
        Weights.require(method.method() instanceof PredictiveMethod);
        var network = (PredictiveMethod) method.method();
        var batch = new Batch<>(method, method.method(), inputs, false, session);
        session.admit(batch.forecastPreparation());
        List<double[]> outputs = session.compute(
                Timings.COMPUTE,
                execution -> execution.map(
                        inputs.size(),
                        (index, worker) -> inputs.attributingFaultsTo(
                                index, () -> network.predict(batch.items().get(index), worker))));
        Weights.require(outputs.get(0).length == Math.max(1, classes.size()));
        boolean numbers = classes.isEmpty();
        return new Answer(
                inputs.ids(),
                outputs.stream()
                        .map(row -> numbers ? (Object) row[0] : classes.get(Vectors.argmax(row)))
                        .toList(),
                numbers ? null : classes,
                numbers ? null : outputs,
                batch.warnings());
    }
}
