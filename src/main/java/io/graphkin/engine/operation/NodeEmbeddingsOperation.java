package io.graphkin.engine.operation;

import io.graphkin.engine.Session;
import io.graphkin.math.Matrix;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.support.Workload;
import java.util.List;
import org.springframework.stereotype.Component;

/** Gives one dense vector per node, in the caller's order of nodes. */
@Component
final class NodeEmbeddingsOperation extends VectorOperation {
    NodeEmbeddingsOperation(Catalogue catalogue) {
        super(catalogue, Descriptor.Use.NODE_EMBEDDINGS);
    }

    @Override
    Answer run(Configured configured, Inputs inputs, Session session) {
        var batch = new Batch<>(configured, (NodeEmbedding) configured.method(), inputs, false, session);
        List<Matrix> vectors = batch.admitAndPrepare(Workload.NONE);
        return Answer.of(
                batch, lazily(vectors.size(), index -> batch.items().get(index).inCallerOrder(vectors.get(index))));
    }
}
