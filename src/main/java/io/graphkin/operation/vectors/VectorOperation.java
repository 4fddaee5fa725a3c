package io.graphkin.operation.vectors;

import io.graphkin.engine.Session;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An operation that turns each item of {@code input} into vectors. */
abstract class VectorOperation implements Operation {

    /** The answer, or without {@code vectors} the envelope of a table of them. */
    record Answer(
            String method,
            Map<String, Object> params,
            List<String> ids,
            @Override List<String> warnings,
            @Nullable Iterable<?> vectors)
            implements Table.Envelope {
        static Answer of(Batch<?> batch, @Nullable Iterable<?> vectors) {
            return new Answer(
                    batch.configured().name(),
                    batch.configured().params(),
                    batch.inputs().ids(),
                    batch.warnings(),
                    vectors);
        }
    }

    private final Catalogue catalogue;
    private final MethodDescriptor.Use use;

    VectorOperation(Catalogue catalogue, MethodDescriptor.Use use) {
        this.catalogue = catalogue;
        this.use = use;
    }

    abstract Object run(ConfiguredMethod method, Inputs inputs, Session session);

    @Override
    public final Object run(Request request, Session session) {
        return run(request.method(catalogue, use, session), request.inputs(Field.INPUT, session), session);
    }

    @Override
    public final void check(Request request, Session session) {
        request.method(catalogue, use, session);
        request.get(Field.INPUT);
    }

    @Override
    public final String name() {
        return Names.of(use);
    }

    @Override
    public final List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.MODEL, Field.INPUT);
    }

    /** Elements that are made only as they are written, so that they need never all be in memory. */
    static <T> Iterable<T> lazily(int count, IntFunction<T> element) {
        return () -> IntStream.range(0, count).mapToObj(element).iterator();
    }
}
