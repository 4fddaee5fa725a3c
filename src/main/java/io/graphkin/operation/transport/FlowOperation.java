package io.graphkin.operation.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.GradientFlowStepper;
import io.graphkin.transport.SphereCoordinates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Moves one point set towards another, or towards the uniform distribution, down the gradient of a distance. */
@Component
final class FlowOperation implements Operation {
    private static final Field<Integer> STEPS =
            Field.count("steps", 0, 1_000_000).orElse(100);
    private static final Field<Double> RATE = Field.positive("rate");
    private static final Field<String> OPTIMIZER = Field.choice("optimizer", GradientFlowStepper.Optimizer.DESCENT);
    private static final Field<String> LOSS = Field.choice("loss", GradientFlow.Loss.COST);
    private static final Field<Boolean> SPHERE =
            Field.of("sphere", JsonInput::bool).orElse(false);
    private static final Field<List<Integer>> SNAPSHOTS =
            Field.of("snapshots", json -> json.list("steps", json::nonNegativeInt));

    private record Snapshot(int step, Matrix points) {}

    private record Answer(
            String method,
            Map<String, Object> params,
            Matrix points,
            double[] losses,
            List<Snapshot> snapshots,
            List<String> warnings) {}

    private final Catalogue catalogue;

    FlowOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "flow";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(
                Field.METHOD,
                Field.PARAMS,
                Field.SOURCE,
                Field.TARGET,
                Field.UNIFORM,
                STEPS,
                RATE,
                OPTIMIZER,
                LOSS,
                SPHERE,
                SNAPSHOTS);
    }

    private ConfiguredMethod method(Request request, Session session) {
        ConfiguredMethod method =
                request.method(request.get(Field.METHOD), catalogue, MethodDescriptor.Use.FLOW, session);
        request.isAgainstUniform(Field.TARGET, method);
        return method;
    }

    private static int steps(Request request) {
        int steps = request.get(STEPS);
        if (request.find(SNAPSHOTS).orElse(List.of()).stream().anyMatch(step -> step > steps)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "A snapshot lies beyond the last step, " + steps + ".", "/snapshots");
        }
        return steps;
    }

    @Override
    public void check(Request request, Session session) {
        method(request, session);
        request.get(Field.SOURCE);
        steps(request);
    }

    @Override
    public Object run(Request request, Session session) {
        ConfiguredMethod method = method(request, session);
        int steps = steps(request);
        Inputs source = request.inputs(Field.SOURCE, session);
        Inputs inputs = request.isAgainstUniform(Field.TARGET, method)
                ? source
                : source.and(request.inputs(Field.TARGET, session));
        PointItems reduced = PointItems.of(method, inputs, session);
        boolean onSphere = reduced.sphere() != null || request.get(SPHERE);
        Item given = reduced.items().get(0);
        Item start = !onSphere
                ? given
                : PointItems.item(
                        inputs.attributingFaultsTo(
                                0, () -> SphereCoordinates.UNIT_VECTORS.toUnitVectors(PointItems.points(given))),
                        given.masses());
        List<CanonicalItem> canonical = Inputs.canonical(reduced.items(), session);
        var flow = new GradientFlow(
                (step, chosen) -> atStep(method.name(), reduced.params(), chosen, step),
                canonical.size() > 1 ? canonical.get(1) : null,
                request.choice(LOSS, GradientFlow.Loss.class),
                steps,
                Set.copyOf(request.find(SNAPSHOTS).orElse(List.of())));
        Workload workload = flow.workload(canonical.get(0));
        session.admit(workload);
        var rates =
                new RateChoice(flow, start, request.choice(OPTIMIZER, GradientFlowStepper.Optimizer.class), onSphere);
        GradientFlow.Trajectory trajectory = session.compute(
                Timings.COMPUTE,
                execution -> inputs.attributingFaultsTo(
                        0,
                        () -> request.find(RATE)
                                .map(rate -> flow.follow(start, rates.fixed(rate), execution))
                                .orElseGet(() ->
                                        rates.follow(effort -> session.admit(workload.repeated(effort)), execution))));
        SphereCoordinates written = Objects.requireNonNullElse(reduced.sphere(), SphereCoordinates.UNIT_VECTORS);
        return new Answer(
                method.name(),
                method.params(),
                written.fromUnitVectors(trajectory.end()),
                trajectory.losses(),
                trajectory.snapshots().entrySet().stream()
                        .map(entry -> new Snapshot(entry.getKey(), written.fromUnitVectors(entry.getValue())))
                        .toList(),
                Stream.concat(reduced.warnings().stream(), trajectory.warnings().stream())
                        .toList());
    }

    /** Fixed slices would be matched exactly while the sets still differ, so each step has a seed of its own. */
    private PairMethod<?> atStep(String name, Map<String, Object> params, Map<String, Object> chosen, int step) {
        Map<String, Object> reseeded = new HashMap<>(params);
        reseeded.putAll(chosen);
        reseeded.computeIfPresent(
                "seed", (key, seed) -> step == 0 ? seed : Hashes.pair(((Number) seed).longValue(), step));
        return (PairMethod<?>) catalogue
                .configure(name, reseeded, MethodDescriptor.Use.FLOW, Weights.NONE)
                .method();
    }
}
