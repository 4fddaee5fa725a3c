package io.graphkin.operation.learning;

import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.engine.Session;
import io.graphkin.math.Matrix;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The nodes of one graph as items of their own, each a single point: its vector under a node embedding.
 *
 * @param embedding what made the vectors
 * @param distance the Euclidean distance between such items
 */
record NodeItems(ConfiguredMethod embedding, ConfiguredMethod distance, Inputs nodes) {
    /** Whether a request's method or model embeds nodes. */
    static boolean areWanted(Request request, Catalogue catalogue) {
        String name = request.find(Field.MODEL).isPresent() ? request.model().method() : request.get(Field.METHOD);
        return catalogue.named(name, Fault.Code.UNKNOWN_METHOD).kind() == MethodDescriptor.Kind.NODE_EMBEDDING;
    }

    /** The items are in the caller's order of nodes, and are named as the nodes are. */
    static NodeItems of(Request request, Inputs graphs, Catalogue catalogue, Session session) {
        ConfiguredMethod embedding = request.method(catalogue, MethodDescriptor.Use.NODE_EMBEDDINGS, session);
        String pointer = graphs.pointers().apply(0);
        if (graphs.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A node embedding splits the nodes of one graph, but there are " + graphs.size() + " items.",
                    "/input");
        }
        var batch = new Batch<>(embedding, (NodeEmbedding) embedding.method(), graphs, false, session);
        Matrix canonical = batch.admitAndPrepare(Workload.NONE).get(0);
        session.reserve(2.0 * canonical.bytes() + 200.0 * canonical.rows());
        Matrix vectors = batch.items().get(0).inCallerOrder(canonical);
        List<String> names = ((Graph) graphs.items().get(0).content()).nodes().ids();
        List<Item> nodes = IntStream.range(0, vectors.rows())
                .mapToObj(node -> Item.of(new PointSet(Matrix.of(vectors.row(node))))
                        .withId(names == null ? null : names.get(node)))
                .toList();
        return new NodeItems(
                embedding,
                catalogue.configure("mean-pool", Map.of(), MethodDescriptor.Use.MATRIX, Weights.NONE),
                new Inputs(nodes, node -> pointer, node -> node, batch.warnings()));
    }
}
