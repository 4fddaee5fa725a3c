package io.graphkin.engine.operation;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.format.json.ItemView;
import io.graphkin.method.Averaging;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Finds an average of graphs or of point sets. */
@Component
final class BarycenterOperation implements Operation {
    private record Answer(String method, Map<String, Object> params, ItemView barycenter, List<String> warnings) {}

    private final Catalogue catalogue;

    BarycenterOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "barycenter";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.INPUT);
    }

    private Fitting fitting(Request request) {
        return new Fitting(catalogue, request.get(Field.METHOD), request.params(), Descriptor.Use.BARYCENTER);
    }

    @Override
    public void check(Request request, Session session) {
        fitting(request).unfitted();
        request.get(Field.INPUT);
    }

    @Override
    public Object run(Request request, Session session) {
        Fitting.Fitted fitted = fitting(request).on(request.inputs(Field.INPUT, session), session);
        Configured method = fitted.method();
        session.describe(name(), method.name());
        return new Answer(
                method.name(),
                method.params(),
                ItemView.of(Item.of(((Averaging) method.method()).average()), null),
                fitted.warnings());
    }
}
