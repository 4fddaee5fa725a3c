package io.graphkin.operation.learning;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.engine.Session;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a supervised method learns from: one point set for each item. */
final class Responses {
    private Responses() {}

    /** Those that the request gave, or else the items' targets: a number as a point, and a class as a corner of a simplex. */
    static List<CanonicalItem> of(Inputs items, Optional<Inputs> given, Session session) {
        Inputs responses = given.orElseGet(() -> fromTargets(items, session));
        if (responses.size() != items.size()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "There are " + responses.size() + " responses for " + items.size() + " items.",
                    "/responses");
        }
        List<CanonicalItem> canonical = Inputs.canonical(responses.items(), session);
        for (int index = 0; index < canonical.size(); index++) {
            Content content = canonical.get(index).content();
            if (!(content instanceof PointSet points)
                    || points.coordinates().columns()
                            != requireNonNull(canonical.get(0).features()).columns()) {
                throw new Fault(
                        Fault.Code.UNSUITABLE_ITEM,
                        "Responses must all be points of one dimension.",
                        responses.pointers().apply(index));
            }
        }
        return canonical;
    }

    private static Inputs fromTargets(Inputs items, Session session) {
        List<Object> given = PredictorOptions.targetsOf(items);
        Targets targets = Targets.of(given, given.stream().allMatch(Number.class::isInstance));
        session.reserve(given.size() * (250 + 8.0 * targets.classes().size()));
        Matrix corners = Matrix.identity(targets.classes().size());
        List<Item> points = Arrays.stream(targets.values())
                .mapToObj(value -> Item.of(new PointSet(
                        Matrix.of(targets.isRegression() ? new double[] {value} : corners.row((int) value)))))
                .toList();
        return new Inputs(points, items.pointers(), items.positions(), List.of());
    }
}
