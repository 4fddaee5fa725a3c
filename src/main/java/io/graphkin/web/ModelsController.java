package io.graphkin.web;

import io.graphkin.learn.Predictor;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Download;
import io.graphkin.operation.learning.PredictOperation;
import io.graphkin.operation.model.LoadedModel;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.request.Request;
import io.graphkin.store.ModelStore;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Stored models. Fitting one is a job, which {@link JobsController} accepts. */
@RestController
@RequestMapping("/v1/models")
final class ModelsController {
    private record Description(
            Model.ModelRepository.Summary model,
            Map<String, Object> params,
            Map<String, Object> findings,
            @Nullable List<Object> classes) {}

    private final Exchanges exchanges;
    private final ModelStore store;
    private final Catalogue catalogue;
    private final PredictOperation predicting;

    ModelsController(Exchanges exchanges, ModelStore store, Catalogue catalogue, PredictOperation predicting) {
        this.exchanges = exchanges;
        this.store = store;
        this.catalogue = catalogue;
        this.predicting = predicting;
    }

    private MethodDescriptor.Use anyUse(Model model) {
        return catalogue.named(model.method(), Fault.Code.UNKNOWN_METHOD).uses().get(0);
    }

    @GetMapping
    Map<String, List<Model.ModelRepository.Summary>> all() {
        return Map.of("models", store.all());
    }

    @GetMapping("/{name}")
    void describe(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.answer(request, response, exchange -> {
            LoadedModel open = exchange.sources().model(exchange.sources().pin(name));
            Model model = open.model();
            Predictor predictor = model.predictor();
            return new Description(
                    store.summary(name),
                    model.params(),
                    open.method(catalogue, anyUse(model)).findings(),
                    predictor == null ? model.classes() : predictor.classes());
        });
    }

    @PutMapping("/{name}")
    void importModel(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.answer(request, response, exchange -> {
            Model model = exchange.readJson((json, sources) -> Model.read(json));
            ConfiguredMethod method = model.configure(catalogue, anyUse(model));
            return store.put(
                    name,
                    new Model(
                            model.method(),
                            method.params(),
                            model.weights(),
                            model.classes(),
                            model.predictor(),
                            model.support()));
        });
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String name) {
        store.delete(name);
    }

    @GetMapping("/{name}/export")
    void export(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.answer(request, response, exchange -> {
            Model.ModelRepository.Summary summary = store.summary(name);
            exchange.session().reserve(2.0 * (double) summary.bytes());
            byte[] document = store.document(name, summary.hash());
            return (Download) out -> out.write(document);
        });
    }

    @PostMapping("/{name}/predict")
    void predict(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.answer(
                request,
                response,
                exchange -> predicting.run(
                        exchange.readJson((json, sources) -> Request.read(json, predicting, sources))
                                .withModel(name),
                        exchange.session()));
    }
}
