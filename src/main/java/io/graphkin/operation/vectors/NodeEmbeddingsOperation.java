package io.graphkin.operation.vectors;

import io.graphkin.engine.Session;
import io.graphkin.math.Matrix;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Workload;
import java.util.List;
import org.springframework.stereotype.Component;

/** Gives one dense vector per node, in the caller's order of nodes. */
@Component
final class NodeEmbeddingsOperation extends VectorOperation {
    NodeEmbeddingsOperation(Catalogue catalogue) {
        super(catalogue, MethodDescriptor.Use.NODE_EMBEDDINGS);
    }

    @Override
    Answer run(ConfiguredMethod configured, Inputs inputs, Session session) {
        var batch = new Batch<>(configured, (NodeEmbedding) configured.method(), inputs, false, session);
        List<Matrix> vectors = batch.admitAndPrepare(Workload.NONE);
        return Answer.of(
                batch, lazily(vectors.size(), index -> batch.items().get(index).inCallerOrder(vectors.get(index))));
    }
}
