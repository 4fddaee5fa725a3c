package io.graphkin.engine.operation;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Predictor;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Descriptor;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Predicts items' targets with a stored model. */
@Component
public final class PredictOperation implements Operation {
    private record Answer(List<String> ids, List<Object> predictions, List<String> warnings) {}

    private final Catalogue catalogue;

    PredictOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "predict";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.MODEL, Field.INPUT);
    }

    @Override
    public void check(Request request, Session session) {
        predictor(request.model());
        request.get(Field.INPUT);
    }

    private static Predictor predictor(Model model) {
        Predictor predictor = model.predictor();
        if (predictor == null) {
            throw new Fault(Fault.Code.UNSUPPORTED_OPERATION, "This model was fitted without a predictor.");
        }
        return predictor;
    }

    @Override
    public Object run(Request request, Session session) {
        Model model = request.model();
        Predictor predictor = predictor(model);
        session.describe(name(), model.method());
        Inputs inputs = request.inputs(Field.INPUT, session);
        var support = new Inputs(model.support(), index -> "/model", index -> index, List.of());
        Table table = MatrixOperation.table(
                model.configure(catalogue, Descriptor.Use.MATRIX), inputs, Optional.of(support), session);
        List<Object> predictions = session.compute(
                Timings.COMPUTE,
                execution -> execution.map(inputs.size(), (row, worker) -> {
                    double[] values = new double[support.size()];
                    table.rows().fill(row, values, 0);
                    return predictor.target(values);
                }));
        return new Answer(inputs.ids(), predictions, table.envelope().warnings());
    }
}
