package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelRepository;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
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
        MethodFitter fitter = fitting(request);
        // A predictor looks at the items itself, and may do so a few at a time.
        boolean predictorAlone = request.find(PredictorOptions.PREDICTOR).isPresent()
                && fitter.unfitted().unfitted().isEmpty();
        MethodFitter.Fitted fitted = predictorAlone
                ? new MethodFitter.Fitted(fitter.unfitted(), Weights.NONE, null, List.of())
                : fitter.fit(inputs, extras, session);
        ConfiguredMethod method = fitted.method();
        Model model = Model.of(method, fitted.weights(), fitted.classes(), catalogue);
        List<String> warnings = fitted.warnings();
        if (request.find(PredictorOptions.PREDICTOR).isPresent()) {
            PredictorFitter.Fitted trained =
                    new PredictorFitter(PredictorOptions.of(request, false), method, inputs, session).fit();
            model = model.withPredictor(trained.predictor(), trained.support());
            warnings = trained.warnings();
        }
        return new Answer(modelRepository.put(request.get(NAME), model, session), method.findings(), warnings);
    }
}
