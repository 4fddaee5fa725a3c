package io.graphkin.operation.compare;

import io.graphkin.data.Graph;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.align.NameMatching;
import io.graphkin.matching.edit.Edit;
import io.graphkin.matching.edit.EditScript;
import io.graphkin.matching.edit.MatchingSolver;
import io.graphkin.matching.edit.StructuralMatching;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Lists what changed between two graphs. */
@Component
final class DiffOperation implements Operation {
    private static final Field<String> MATCH = Field.choice("match", Match.class);
    private static final EditScript.Options EVERYTHING = new EditScript.Options(true, true, true, true);

    /** How the nodes are matched. */
    enum Match {
        NAME,
        STRUCTURE
    }

    /**
     * The answer.
     *
     * @param fewestEdits by structure, whether no matching has fewer edits
     * @param matchedNames by structure, the matching by the nodes' names, if they have any
     */
    private record Answer(
            String match,
            @Nullable Boolean fewestEdits,
            EditScript.Counts counts,
            double edgesKept,
            List<Edit> edits,
            List<int[]> matching,
            @Nullable List<List<String>> matchedNames,
            List<String> warnings) {}

    @Override
    public String name() {
        return "diff";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.A, Field.B, MATCH, Anchors.FIELD);
    }

    @Override
    public void check(Request request, Session session) {
        request.get(Field.A);
        request.get(Field.B);
    }

    @Override
    public Object run(Request request, Session session) {
        session.describe(name(), "");
        Inputs inputs = request.inputs(Field.A, session).and(request.inputs(Field.B, session));
        Graph a = graph(inputs, 0);
        Graph b = graph(inputs, 1);
        double nodes = a.size() + b.size();
        session.admit(new Workload(
                300 * nodes + 100.0 * (a.edges().count() + b.edges().count()), 150 * nodes));
        List<int[]> anchors = Anchors.of(request, a, b);
        List<String> warnings = warnings(inputs, a, b);

        Optional<NodeMatching> byName =
                session.compute(Timings.COMPUTE, execution -> byName(request, a, b, anchors, execution));
        if (byName.isPresent()) {
            return answer(a, b, byName.get(), null, warnings, session);
        } else if (request.find(MATCH).isEmpty() && hasNames(a) && hasNames(b)) {
            warnings.add(
                    "Most names are not shared, so the nodes were matched by structure. To go by name, set match.");
        }
        session.admit(StructuralMatching.workload(a, b));
        MatchingSolver.Result found =
                session.compute(Timings.COMPUTE, execution -> StructuralMatching.of(a, b, anchors, execution));
        if (!found.isProved()) {
            warnings.add("The matching is the best that was found; one with fewer edits may exist.");
        }
        return answer(a, b, found.matching(), found.isProved(), warnings, session);
    }

    private static Graph graph(Inputs inputs, int index) {
        return inputs.attributingFaultsTo(index, () -> {
            if (!(inputs.items().get(index).content() instanceof Graph graph) || graph.pattern() != null) {
                throw new Fault(Fault.Code.UNSUITABLE_ITEM, "diff takes graphs and molecules.");
            }
            return graph;
        });
    }

    private static boolean hasNames(Graph graph) {
        return graph.nodes().ids() != null;
    }

    private static List<String> warnings(Inputs inputs, Graph a, Graph b) {
        List<String> warnings = new ArrayList<>(inputs.warnings());
        if (a.directed() != b.directed()) {
            warnings.add("Only one of the graphs is directed, so direction was ignored.");
        }
        if (inputs.items().stream().anyMatch(item -> item.masses() != null)) {
            warnings.add("diff ignored masses.");
        }
        if (inputs.items().stream()
                .flatMap(item -> item.molecule().stream())
                .anyMatch(molecule -> molecule.hasChargesOrIsotopes() || molecule.hasStereochemistry())) {
            warnings.add("diff ignored charges, isotopes and stereochemistry.");
        }
        return warnings;
    }

    /** Empty if the nodes are to be matched by structure. By default, names decide if most of the smaller graph's are shared. */
    private static Optional<NodeMatching> byName(
            Request request, Graph a, Graph b, List<int[]> anchors, Execution execution) {
        if (request.find(MATCH).isEmpty()) {
            return hasNames(a) && hasNames(b)
                    ? NameMatching.of(a, b, anchors, execution)
                            .filter(matching -> 2 * matching.count() > Math.min(a.size(), b.size()))
                    : Optional.empty();
        } else if (request.choice(MATCH, Match.class) == Match.STRUCTURE) {
            return Optional.empty();
        }
        return Optional.of(NameMatching.of(a, b, anchors, execution)
                .orElseThrow(() -> new Fault(
                        Fault.Code.UNSUITABLE_ITEM,
                        "Two nodes of one graph have the same name, so match by structure.",
                        "/match")));
    }

    private static Answer answer(
            Graph a,
            Graph b,
            NodeMatching matching,
            @Nullable Boolean fewestEdits,
            List<String> warnings,
            Session session) {
        EditScript.Result script =
                session.compute(Timings.COMPUTE, execution -> EditScript.of(a, b, matching, EVERYTHING, execution));
        int edges = a.edges().count();
        List<int[]> pairs = matching.pairs();
        List<List<String>> names = fewestEdits == null || !(hasNames(a) || hasNames(b))
                ? null
                : pairs.stream()
                        .map(pair -> List.of(
                                EditScript.name(a, pair[0]).toString(),
                                EditScript.name(b, pair[1]).toString()))
                        .toList();
        return new Answer(
                Names.of(fewestEdits == null ? Match.NAME : Match.STRUCTURE),
                fewestEdits,
                script.counts(),
                edges == 0 ? 1 : 1 - (double) script.counts().edgesDeleted() / edges,
                script.edits(),
                pairs,
                names,
                warnings);
    }
}
