package io.graphkin.web;

import io.graphkin.learn.Predictor;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Download;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.model.LoadedModel;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelDocument;
import io.graphkin.operation.model.ModelRepository;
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
            ModelRepository.Summary model,
            Map<String, Object> params,
            Map<String, Object> findings,
            @Nullable List<Object> classes) {}

    private final Exchanges exchanges;
    private final ModelStore store;
    private final Catalogue catalogue;
    private final OperationRegistry operations;

    ModelsController(Exchanges exchanges, ModelStore store, Catalogue catalogue, OperationRegistry operations) {
        this.exchanges = exchanges;
        this.store = store;
        this.catalogue = catalogue;
        this.operations = operations;
    }

    private MethodDescriptor.Use anyUse(Model model) {
        return catalogue.named(model.method(), Fault.Code.UNKNOWN_METHOD).uses().get(0);
    }

    @GetMapping
    Map<String, Object> all(HttpServletRequest request) {
        return Pages.byName("models", store.all(), ModelRepository.Summary::name, request);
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
            Model model = exchange.readJson((json, sources) -> ModelDocument.read(json));
            ConfiguredMethod method = model.configure(catalogue, anyUse(model));
            return store.put(name, model.withParams(method.params()), exchange.session());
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
            ModelRepository.Summary summary = store.summary(name);

            byte[] document = store.document(name, summary.hash(), exchange.session());
            return (Download) out -> out.write(document);
        });
    }

    @PostMapping("/{name}/predict")
    void predict(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.run(operations.get("predict"), request, response, fields -> fields.withModel(name));
    }
}
