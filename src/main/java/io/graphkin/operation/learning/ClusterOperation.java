package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Clustering;
import io.graphkin.math.Matrix;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.Table;
import io.graphkin.operation.choice.MethodChoice;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Splits items into clusters under any method, or the nodes of one graph under a node embedding. */
@Component
final class ClusterOperation implements Operation {
    private static final Field<Integer> K = Field.count("k", 1, 10_000);
    private static final Field<Integer> STARTS = Field.count("starts", 1, 1000).orElse(10);
    private static final Field<String> ALGORITHM = Field.choice("algorithm", Clustering.Algorithm.K_MEANS);

    /** The time of a dense decomposition grows with the cube of this. */
    private static final int MAX_SPECTRAL_ITEMS = 2000;

    private record Answer(
            String method,
            Map<String, Object> params,
            @Nullable String reason,
            List<String> ids,
            int[] clusters,
            List<String> medoids,
            double cost,
            List<String> warnings) {}

    private final Catalogue catalogue;

    ClusterOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "cluster";
    }

    @Override
    public boolean offersSpreadsheet() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.MODEL, Field.INPUT, K, ALGORITHM, STARTS, Field.SEED);
    }

    @Override
    public Request withChosenMethod(Request request) {
        return MethodChoice.forMany(request);
    }

    @Override
    public void check(Request request, Session session) {
        request.method(
                catalogue,
                NodeItems.areWanted(request, catalogue)
                        ? MethodDescriptor.Use.NODE_EMBEDDINGS
                        : MethodDescriptor.Use.MATRIX,
                session);
        request.get(Field.INPUT);
        request.get(K);
    }

    @Override
    public Object run(Request request, Session session) {
        Inputs inputs = request.inputs(Field.INPUT, session);
        if (NodeItems.areWanted(request, catalogue)) {
            NodeItems nodes = NodeItems.of(request, inputs, catalogue, session);
            return cluster(request, nodes.embedding(), nodes.distance(), nodes.nodes(), session);
        }
        ConfiguredMethod method = request.method(catalogue, MethodDescriptor.Use.MATRIX, session);
        return cluster(request, method, method, inputs, session);
    }

    /** {@code named} is the method that the answer names, and {@code method} the one that compares the items. */
    private Object cluster(
            Request request, ConfiguredMethod named, ConfiguredMethod method, Inputs inputs, Session session) {
        session.describe(name(), named.name());
        Clustering.Algorithm algorithm = request.choice(ALGORITHM, Clustering.Algorithm.class);
        boolean spectral = algorithm == Clustering.Algorithm.SPECTRAL;
        int k = request.get(K);
        int starts = request.get(STARTS);
        if (k > inputs.size() || (spectral && k < 2)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "k must be from " + (spectral ? 2 : 1) + " to the number of items, " + inputs.size() + ".",
                    "/k");
        } else if (spectral && inputs.size() > MAX_SPECTRAL_ITEMS) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "Spectral clustering takes at most " + MAX_SPECTRAL_ITEMS + " items; use k-means.");
        }
        double n = inputs.size();
        session.admit(new Workload(
                n * n * (20 * starts + (spectral ? 2 * n : 0)),
                n * n * (spectral ? 48 : 8) + 16 * n * k * session.workers()));
        Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
        Matrix values = table.toMatrix(session);
        Clustering clustering = session.compute(
                Timings.COMPUTE,
                execution ->
                        Clustering.of(values, method.isSimilarity(), algorithm, k, starts, request.seed(), execution));
        List<String> ids = inputs.ids();
        var answer = new Answer(
                named.name(),
                named.params(),
                named.reason(),
                ids,
                clustering.clusters(),
                Arrays.stream(clustering.medoids()).mapToObj(ids::get).toList(),
                clustering.cost(),
                table.envelope().warnings());
        IntFunction<List<?>> cells =
                index -> List.of(answer.clusters[index], answer.medoids.get(answer.clusters[index]));
        return new Spreadsheet.Offer(
                answer,
                ids.size(),
                () -> Spreadsheet.of(List.of("cluster", "medoid"), inputs, cells, answer.warnings, session));
    }
}
