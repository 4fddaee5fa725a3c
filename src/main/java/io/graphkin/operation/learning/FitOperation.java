package io.graphkin.operation.learning;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Learner;
import io.graphkin.learn.PredictorTrainer;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelRepository;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Fits a method, and perhaps a predictor, and stores them as a model. */
@Component
final class FitOperation implements Operation {
    private static final Field<String> NAME = Field.text("name");

    private static final Field<ItemSet> RESPONSES = Field.itemSet("responses");

    private static final Field<ItemSet> VALIDATION = Field.itemSet("validation");

    private record Answer(ModelRepository.Summary model, Map<String, Object> findings, List<String> warnings) {}

    private final Catalogue catalogue;
    private final ModelRepository modelRepository;

    FitOperation(Catalogue catalogue, ModelRepository modelRepository) {
        this.catalogue = catalogue;
        this.modelRepository = modelRepository;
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
        return List.of(
                NAME, Field.METHOD, Field.PARAMS, Field.INPUT, RESPONSES, VALIDATION, PredictorOptions.PREDICTOR);
    }

    private MethodFitter fitting(Request request) {
        String method = request.get(Field.METHOD);
        MethodDescriptor descriptor = catalogue.named(method, Fault.Code.UNKNOWN_METHOD);
        return new MethodFitter(
                catalogue,
                method,
                request.params(),
                request.find(PredictorOptions.PREDICTOR).isPresent()
                        ? MethodDescriptor.Use.MATRIX
                        : descriptor.uses().get(0));
    }

    @Override
    public void check(Request request, Session session) {
        PredictorOptions.of(request, false)
                .requireSuits(fitting(request).unfitted().descriptor());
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
        modelRepository.requireFree(request.get(NAME));
    }

    @Override
    public Object run(Request request, Session session) {
        session.describe(name(), request.get(Field.METHOD));
        Inputs inputs = request.inputs(Field.INPUT, session);
        var extras = new MethodFitter.Extras(
                request.find(RESPONSES).map(unused -> request.inputs(RESPONSES, session)),
                request.find(VALIDATION).map(unused -> request.inputs(VALIDATION, session)),
                session.progress());
        MethodFitter.Fitted fitted = fitting(request).fit(inputs, extras, session);
        ConfiguredMethod method = fitted.method();
        Model model = Model.of(method, fitted.weights(), fitted.classes(), catalogue);
        List<String> warnings = fitted.warnings();
        if (request.find(PredictorOptions.PREDICTOR).isPresent()) {
            PredictorOptions options = PredictorOptions.of(request, false);
            Targets targets = options.targets(inputs);
            Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
            Matrix values = table.toMatrix(session);
            int[] all = Permutations.identity(inputs.size());
            Learner learner = options.learners(values, method.isSimilarity(), all, List.of(1.0))
                    .get(0);
            session.admit(PredictorTrainer.workload(all.length, 1, 1));
            PredictorTrainer.TrainedPredictor trained = session.compute(
                    Timings.COMPUTE,
                    execution -> new PredictorTrainer(values, method.isSimilarity(), targets, learner, execution)
                            .train(learner, all, execution));
            List<Item> support = inputs.select(trained.support()).items();
            // A model that has no use for whole molecules stays as an earlier release can read it.
            boolean whole = method.method().readsMolecule();
            model = model.withPredictor(
                    trained.predictor(),
                    whole
                            ? support
                            : support.stream().map(Item::withoutMolecule).toList());
            warnings = table.envelope().warnings();
        }
        return new Answer(modelRepository.put(request.get(NAME), model, session), method.findings(), warnings);
    }
}
