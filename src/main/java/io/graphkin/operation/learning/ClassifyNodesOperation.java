package io.graphkin.operation.learning;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.Learner;
import io.graphkin.learn.NestedCrossValidation;
import io.graphkin.learn.Targets;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Predicts the targets of a graph's nodes from those that are known, through a node embedding. */
@Component
final class ClassifyNodesOperation implements Operation {
    private static final Field<ItemSet> GRAPH = Field.item("graph");
    private static final Field<Map<String, Object>> TARGETS = Field.of("targets", JsonInput::parameters);
    private static final Field<Integer> FOLDS = Field.count("folds", 2, 100).orElse(5);
    private static final int INNER_FOLDS = 3;

    /** {@code score} and {@code baseline} come from nested cross-validation among the nodes whose targets are known. */
    private record Answer(
            String method,
            Map<String, Object> params,
            List<String> ids,
            List<Object> predictions,
            String metric,
            double score,
            double baseline,
            Map<String, Object> predictor,
            Set<String> warnings) {}

    private final Catalogue catalogue;

    ClassifyNodesOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "classify-nodes";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(
                Field.METHOD, Field.PARAMS, Field.MODEL, GRAPH, TARGETS, PredictorOptions.PREDICTOR, FOLDS, Field.SEED);
    }

    @Override
    public void check(Request request, Session session) {
        request.method(catalogue, MethodDescriptor.Use.NODE_EMBEDDINGS, session);
        PredictorOptions.of(request, true);
        request.get(GRAPH);
        request.get(TARGETS);
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        NodeItems items = NodeItems.of(request, request.inputs(GRAPH, session), catalogue, session);
        session.describe(name(), items.embedding().name());
        Inputs known = withTargets(items.nodes(), request.get(TARGETS));
        PredictorOptions options = PredictorOptions.of(request, true);
        Targets targets = options.targets(known);
        var evaluation = new Evaluation(
                known,
                options,
                targets,
                new Evaluation.Folds(request.get(FOLDS), INNER_FOLDS, 1, request.seed()),
                session);
        var distance = new MethodFitter(catalogue, items.distance().name(), Map.of(), MethodDescriptor.Use.MATRIX);
        List<NestedCrossValidation.SplitResult> results =
                session.withScopedMemory(() -> evaluation.choose(List.of(distance))).stream()
                        .map(Evaluation.Choice::result)
                        .toList();
        Learner learner = results.stream()
                .reduce((best, next) ->
                        targets.metric().isBetter(next.validationScore(), best.validationScore()) ? next : best)
                .orElseThrow()
                .learner();
        PredictorFitter.Fitted fitted =
                new PredictorFitter(options.only(learner), items.distance(), known, session).fit();
        Inputs support = new Inputs(fitted.support(), known.pointers(), index -> index, List.of());
        Table table = MatrixOperation.table(items.distance(), items.nodes(), Optional.of(support), session);
        return new Answer(
                items.embedding().name(),
                items.embedding().params(),
                items.nodes().ids(),
                PredictOperation.targets(fitted.predictor(), table, session),
                Names.of(targets.metric()),
                results.stream()
                        .mapToDouble(NestedCrossValidation.SplitResult::testScore)
                        .average()
                        .orElseThrow(),
                IntStream.range(0, results.size())
                        .mapToDouble(evaluation::baseline)
                        .average()
                        .orElseThrow(),
                PredictorOptions.describe(learner),
                evaluation.warnings());
    }

    /** The nodes that have a target, in the graph's order. */
    private static Inputs withTargets(Inputs nodes, Map<String, Object> targets) {
        List<String> ids = nodes.ids();
        Set<String> names = Set.copyOf(ids);
        targets.forEach((name, target) -> {
            if (!names.contains(name) || !(target instanceof String || target instanceof Number)) {
                String cause = names.contains(name)
                        ? "A target must be a text or a number."
                        : "The graph has no node " + Fault.quote(name) + ".";
                throw new Fault(Fault.Code.INVALID_REQUEST, cause, "/targets" + Fault.pointerTo(name));
            }
        });
        List<Item> known = IntStream.range(0, ids.size())
                .filter(node -> targets.containsKey(ids.get(node)))
                .mapToObj(node -> new Item(
                        nodes.items().get(node).content(), null, ids.get(node), targets.get(ids.get(node)), null))
                .toList();
        if (known.isEmpty()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "targets must give the classes or numbers of some nodes.", "/targets");
        }
        return new Inputs(known, nodes.pointers(), index -> index, nodes.warnings());
    }
}
