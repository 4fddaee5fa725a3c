package io.graphkin.engine.operation;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.Learner;
import io.graphkin.learn.PredictorTrainer;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Fits a method, and perhaps a predictor, and stores them as a model. */
@Component
final class FitOperation implements Operation {
    private static final Field<String> NAME = Field.of("name", JsonInput::text);

    private static final Field<ItemSet> RESPONSES = Field.itemSet("responses");

    private static final Field<ItemSet> VALIDATION = Field.itemSet("validation");

    private record Answer(Model.Shelf.Summary model, Map<String, Object> findings, List<String> warnings) {}

    private final Catalogue catalogue;
    private final Model.Shelf shelf;

    FitOperation(Catalogue catalogue, Model.Shelf shelf) {
        this.catalogue = catalogue;
        this.shelf = shelf;
    }

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public boolean writes() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(NAME, Field.METHOD, Field.PARAMS, Field.INPUT, RESPONSES, VALIDATION, Learning.PREDICTOR);
    }

    private Fitting fitting(Request request) {
        String method = request.get(Field.METHOD);
        Descriptor descriptor = catalogue.named(method, Fault.Code.UNKNOWN_METHOD);
        return new Fitting(
                catalogue,
                method,
                request.params(),
                request.find(Learning.PREDICTOR).isPresent()
                        ? Descriptor.Use.MATRIX
                        : descriptor.uses().get(0));
    }

    @Override
    public void check(Request request, Session session) {
        Learning.of(request, false).requireSuits(fitting(request).unfitted().descriptor());
        request.get(Field.INPUT);
        if (request.find(RESPONSES).isPresent() && !fitting(request).isSupervised()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "This method learns from no responses; gsir does.", "/responses");
        }
        if (request.find(VALIDATION).isPresent() && !fitting(request).validates()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "This method chooses no epoch, so it has no use for validation items.",
                    "/validation");
        }
        shelf.requireFree(request.get(NAME));
    }

    @Override
    public Object run(Request request, Session session) {
        session.describe(name(), request.get(Field.METHOD));
        Inputs inputs = request.inputs(Field.INPUT, session);
        var extras = new Fitting.Extras(
                request.find(RESPONSES).map(unused -> request.inputs(RESPONSES, session)),
                request.find(VALIDATION).map(unused -> request.inputs(VALIDATION, session)),
                session.journal());
        Fitting.Fitted fitted = fitting(request).on(inputs, extras, session);
        Configured method = fitted.method();
        var model = new Model(method.name(), method.params(), fitted.weights(), fitted.classes(), null, List.of());
        List<String> warnings = fitted.warnings();
        if (request.find(Learning.PREDICTOR).isPresent()) {
            Learning learning = Learning.of(request, false);
            Targets targets = learning.targets(inputs);
            Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
            Matrix values = table.toMatrix(session);
            int[] all = Permutations.identity(inputs.size());
            Learner learner = learning.learners(values, method.isSimilarity(), all, List.of(1.0))
                    .get(0);
            session.admit(PredictorTrainer.workload(all.length, 1, 1));
            PredictorTrainer.TrainedPredictor trained = session.compute(
                    Timings.COMPUTE,
                    execution -> new PredictorTrainer(values, method.isSimilarity(), targets, learner, execution)
                            .train(learner, all, execution));
            model = new Model(
                    model.method(),
                    model.params(),
                    model.weights(),
                    null,
                    trained.predictor(),
                    inputs.select(trained.support()).items());
            warnings = table.envelope().warnings();
        }
        return new Answer(shelf.put(request.get(NAME), model), method.findings(), warnings);
    }
}
