package io.graphkin.operation;

import io.graphkin.chemistry.StructureDiagram;
import io.graphkin.data.Molecule;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Lays molecules out in the plane, for drawing. */
@Component
final class DepictOperation implements Operation {
    private record Depiction(String id, @Nullable StructureDiagram diagram) {}

    private record Answer(List<Depiction> depictions, List<String> warnings) {}

    @Override
    public String name() {
        return "depict";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.INPUT);
    }

    @Override
    public void check(Request request, Session session) {
        request.get(Field.INPUT);
    }

    @Override
    public Object run(Request request, Session session) {
        session.describe(name(), "");
        Inputs inputs = request.inputs(Field.INPUT, session);
        List<Molecule> molecules = IntStream.range(0, inputs.size())
                .mapToObj(index -> inputs.attributingFaultsTo(
                        index,
                        () -> inputs.items()
                                .get(index)
                                .molecule()
                                .orElseThrow(() -> new Fault(Fault.Code.UNSUITABLE_ITEM, "depict takes molecules."))))
                .toList();
        double atoms =
                molecules.stream().mapToInt(molecule -> molecule.atoms().length).sum();
        session.admit(new Workload(20_000 * atoms, 200 * atoms + 2e6 * session.workers()));
        List<String> ids = inputs.ids();
        List<Depiction> depictions = session.compute(
                Timings.COMPUTE,
                execution -> execution.map(ids.size(), (index, worker) -> {
                    worker.checkpoint();
                    return new Depiction(
                            ids.get(index),
                            StructureDiagram.of(molecules.get(index)).orElse(null));
                }));
        List<String> warnings = new ArrayList<>(inputs.warnings());
        long missing = depictions.stream()
                .filter(depiction -> depiction.diagram == null)
                .count();
        if (missing > 0) {
            warnings.add(missing + " of the molecules could not be laid out. The limit is " + StructureDiagram.MAX_ATOMS
                    + " atoms.");
        }
        return new Answer(depictions, warnings);
    }
}
