package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.DecodingMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Turns vectors back into points with a model's decoder: given ones, or those on the way from item to item. */
@Component
final class DecodeOperation implements Operation {
    private static final Field<Matrix> VECTORS = Field.matrix("vectors");
    private static final Field<Integer> STEPS = Field.count("steps", 1, 10_000).orElse(1);

    private record Answer(List<Matrix> points, List<String> warnings) {}

    private final Catalogue catalogue;

    DecodeOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "decode";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.MODEL, VECTORS, Field.INPUT, STEPS);
    }

    @Override
    public void check(Request request, Session session) {
        checkedMethod(request, session);
    }

    private ConfiguredMethod checkedMethod(Request request, Session session) {
        ConfiguredMethod configured = request.methodOfModel(catalogue, MethodDescriptor.Use.DECODE, session);
        var method = (DecodingMethod) configured.method();
        Optional<Matrix> vectors = request.find(VECTORS);
        if (vectors.isPresent() == request.find(Field.INPUT).isPresent()) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "Send either vectors, or items as input.", "/vectors");
        } else if (vectors.isPresent()
                && (vectors.get().rows() == 0 || vectors.get().columns() != method.codeLength())) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "This model's vectors have " + method.codeLength() + " numbers each.",
                    "/vectors");
        }
        return configured;
    }

    @Override
    public Object run(Request request, Session session) {
        ConfiguredMethod configured = checkedMethod(request, session);
        var method = (DecodingMethod) configured.method();
        Matrix stops;
        List<String> warnings = List.of();
        if (request.find(VECTORS).isPresent()) {
            stops = request.get(VECTORS);
        } else {
            var batch = new Batch<>(configured, method, request.inputs(Field.INPUT, session), true, session);
            stops = Matrix.of(batch.admitAndPrepare(Workload.NONE).toArray(double[][]::new));
            warnings = batch.warnings();
        }
        int steps = request.get(STEPS);
        double count = (stops.rows() - 1.0) * steps + 1;
        Workload one = method.forecastDecoding();
        session.admit(new Workload(count * one.nanos(), count * (100 + one.bytes())));
        return new Answer(
                session.compute(
                        Timings.COMPUTE,
                        execution -> execution.map((int) count, (index, worker) -> {
                            double[] vector = stops.row(index / steps);
                            if (index % steps > 0) {
                                Vectors.interpolate(
                                        vector, stops.row(index / steps + 1), (double) (index % steps) / steps);
                            }
                            return method.decode(vector, worker);
                        })),
                warnings);
    }
}
