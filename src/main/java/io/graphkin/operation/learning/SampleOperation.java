package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.GenerativeMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Workload;
import java.util.List;
import org.springframework.stereotype.Component;

/** Draws points from a model of a distribution. */
@Component
final class SampleOperation implements Operation {
    private static final Field<Integer> COUNT = Field.count("count", 1, 10_000_000);
    private static final int POINTS_PER_PASS = 1024;

    private record Answer(Matrix points) {}

    private final Catalogue catalogue;

    SampleOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "sample";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.MODEL, COUNT, Field.SEED);
    }

    @Override
    public void check(Request request, Session session) {
        request.methodOfModel(catalogue, MethodDescriptor.Use.SAMPLE, session);
        request.get(COUNT);
    }

    @Override
    public Object run(Request request, Session session) {
        var method = (GenerativeMethod) request.methodOfModel(catalogue, MethodDescriptor.Use.SAMPLE, session)
                .method();
        int count = request.get(COUNT);
        session.admit(new Workload(
                count * method.forecastSample().nanos(),
                count * method.forecastSample().bytes()));
        return new Answer(Matrix.stacked(session.compute(
                Timings.COMPUTE,
                execution -> execution.map(
                        Ranges.count(count, POINTS_PER_PASS),
                        (part, worker) -> method.sample(
                                Ranges.end(part, POINTS_PER_PASS, count) - part * POINTS_PER_PASS,
                                new SeededRandom(request.seed(), part),
                                worker)))));
    }
}
