package io.graphkin.engine.operation;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Memo;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Comparison;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.method.Details;
import io.graphkin.method.PairMethod;
import java.util.List;
import org.springframework.stereotype.Component;

/** Compares two items. */
@Component
final class CompareOperation implements Operation {
    private static final Field<ItemSet> A = Field.item("a");
    private static final Field<ItemSet> B = Field.item("b");

    private final Catalogue catalogue;

    CompareOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.MODEL, A, B, Field.INCLUDE);
    }

    @Override
    public void check(Request request, Session session) {
        request.method(catalogue, Descriptor.Use.COMPARE, session);
        request.get(A);
        request.get(B);
    }

    @Override
    public ComparisonAnswer run(Request request, Session session) {
        Configured method = request.method(catalogue, Descriptor.Use.COMPARE, session);
        Inputs inputs = request.inputs(A, session).and(request.inputs(B, session));
        return compare(Pairs.of(method, (PairMethod<?>) method.method(), inputs, request.includes(), session), session);
    }

    private static <T> ComparisonAnswer compare(Pairs<T> pairs, Session session) {
        Batch<T> batch = pairs.batch();
        Memo.Found<Comparison> found = session.compute(
                Timings.COMPUTE,
                execution -> session.results()
                        .get(
                                pairs.key(0, 1),
                                () -> {
                                    session.admit(batch.preparation().plus(pairs.workload(0, 1)));
                                    return pairs.compare(batch.prepare(execution), 0, 1, execution);
                                },
                                Comparison::bytes,
                                execution));
        CanonicalItem a = batch.items().get(0);
        CanonicalItem b = batch.items().get(1);
        Details details = found.value().details();
        // A computed result had its renumbered copies in its forecast; a cached one has claimed nothing yet.
        session.reserve(found.cached() ? 2.5 * (double) details.bytes() : 0);
        details = (pairs.isSwapped(0, 1) ? details.swapped() : details).inCallerOrder(a, b);
        return ComparisonAnswer.of(
                batch.configured(),
                found,
                details,
                pairs.wanted(),
                List.of(a.hash().toString(), b.hash().toString()),
                batch.warnings());
    }
}
