package io.graphkin.operation.transport;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Items reduced to the points that a method sees in them, for operations that move or reshuffle those points.
 *
 * @param items point sets in the caller's order; unit vectors if the method reads the items as such
 * @param sphere how the first item's points were read as unit vectors, if they were
 * @param params the method's, changed to take these points as they are
 */
record PointItems(
        List<Item> items, @Nullable SphereCoordinates sphere, Map<String, Object> params, List<String> warnings) {
    static PointItems of(ConfiguredMethod method, Inputs inputs, Session session) {
        if (!List.of(method.descriptor().spec().inputs()).contains(Content.Form.POINTS)) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "This operation needs a method that compares point sets, and " + method.name() + " does not.",
                    "/method");
        }
        var batch = new Batch<>(method, method.method(), inputs, true, session);
        session.admit(batch.forecastPreparation());
        PointMethod<?> reader = method.method() instanceof PointMethod<?> points ? points : null;
        List<Item> items = session.compute(
                Timings.COMPUTE,
                execution -> execution.map(
                        inputs.size(),
                        (index, worker) -> inputs.attributingFaultsTo(
                                index, () -> reduce(batch.items().get(index), reader, worker))));
        Map<String, Object> params = new LinkedHashMap<>(method.params());
        params.remove("nodeEmbedding");
        if (reader instanceof SphereMethod) {
            params.put("coordinates", Names.of(SphereCoordinates.UNIT_VECTORS));
        }
        return new PointItems(
                items, reader == null ? null : reader.sphere(batch.items().get(0)), params, batch.warnings());
    }

    private static Item reduce(CanonicalItem item, @Nullable PointMethod<?> reader, Execution execution) {
        if (reader == null && !(item.content() instanceof PointSet)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "This operation needs points, or a method that turns graphs into points.");
        }
        Matrix points = reader == null
                ? requireNonNull(item.features())
                : reader.points().of(item, execution);
        SphereCoordinates sphere = reader == null ? null : reader.sphere(item);
        double[] masses = item.givenMasses();
        return item(
                item.inCallerOrder(sphere == null ? points : sphere.toUnitVectors(points)),
                masses == null ? null : item.inCallerOrder(masses));
    }

    static Item item(Matrix points, double @Nullable [] masses) {
        return new Item(new PointSet(points), masses, null, null, null);
    }

    static Matrix points(Item item) {
        return ((PointSet) item.content()).coordinates();
    }

    /** Compares items that were made on the way, which no cache should hold. */
    static <T> Comparison compare(
            PairMethod<T> method, CanonicalItem a, CanonicalItem b, Set<Include> wanted, Execution execution) {
        return method.compareAndWarn(
                Prepared.of(method, a, execution), Prepared.of(method, b, execution), wanted, execution);
    }

    /** A forecast of {@link #compare}. */
    static Workload workload(PairMethod<?> method, CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return method.forecastPreparation(a)
                .plus(method.forecastPreparation(b))
                .plus(method.forecastComparison(a, b, wanted))
                .plus(new Workload(
                        50_000 + 400.0 * (a.size() + b.size()),
                        3 * (a.content().bytes() + b.content().bytes())));
    }
}
