package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.method.DensityMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Gives the logarithm of a model's density at each point of some items, in the caller's order. */
@Component
final class DensityOperation implements Operation {
    private record Answer(List<String> ids, List<double[]> logDensities, List<String> warnings) {}

    private final Catalogue catalogue;

    DensityOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "density";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.MODEL, Field.INPUT);
    }

    @Override
    public void check(Request request, Session session) {
        request.methodOfModel(catalogue, MethodDescriptor.Use.DENSITY, session);
        request.get(Field.INPUT);
    }

    @Override
    public Object run(Request request, Session session) {
        ConfiguredMethod method = request.methodOfModel(catalogue, MethodDescriptor.Use.DENSITY, session);
        var batch = new Batch<>(
                method, (DensityMethod) method.method(), request.inputs(Field.INPUT, session), false, session);
        List<double[]> logs = batch.admitAndPrepare(Workload.NONE);
        return new Answer(
                batch.inputs().ids(),
                IntStream.range(0, logs.size())
                        .mapToObj(index -> batch.items().get(index).inCallerOrder(logs.get(index)))
                        .toList(),
                batch.warnings());
    }
}
