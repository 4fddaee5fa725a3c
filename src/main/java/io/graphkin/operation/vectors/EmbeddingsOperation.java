package io.graphkin.operation.vectors;

import io.graphkin.engine.Session;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Table;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Gives one dense vector per item. */
@Component
final class EmbeddingsOperation extends VectorOperation {
    EmbeddingsOperation(Catalogue catalogue) {
        super(catalogue, MethodDescriptor.Use.EMBEDDINGS);
    }

    @Override
    public boolean answersWithTable() {
        return true;
    }

    @Override
    Table run(ConfiguredMethod configured, Inputs inputs, Session session) {
        var method = (EmbeddingMethod) configured.method();
        var batch = new Batch<>(configured, method, inputs, true, session);
        List<double[]> vectors = batch.admitAndPrepare(
                Table.forecastWriting(inputs.size(), method.length(batch.items().get(0)), session.workers()));
        int length = vectors.get(0).length;
        List<String> axes = IntStream.range(0, length).mapToObj(String::valueOf).toList();
        return new Table(
                Answer.of(batch, null),
                "vectors",
                inputs.ids(),
                axes,
                (row, out, from) -> System.arraycopy(vectors.get(row), 0, out, from, length));
    }
}
