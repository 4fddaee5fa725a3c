package io.graphkin.method.matching;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.support.Execution;
import java.util.Optional;

/** A directed graph can be compared with an undirected one only by dropping its direction. */
interface MixedDirectionMethod<T> extends PairMethod<T> {
    static boolean differ(CanonicalItem a, CanonicalItem b) {
        return a.graph().directed() != b.graph().directed();
    }

    /** The form of {@code one} for a comparison with {@code other}. */
    default T formAgainst(Prepared<T> one, Prepared<T> other, Execution execution) {
        CanonicalItem item = one.item();
        if (!item.graph().directed() || !differ(item, other.item())) {
            return one.form();
        }
        execution.reserve(item.graph().bytes() + forecastPreparation(item).bytes());
        T form = prepare(new CanonicalItem(item.graph().undirected(), null, item.hash(), item.order()), execution);
        execution.release(item.graph().bytes() + forecastPreparation(item).bytes());
        return form;
    }

    @Override
    default Optional<String> pairWarning(CanonicalItem a, CanonicalItem b) {
        boolean matters = differ(a, b)
                && a.graph().edges().count() > 0
                && b.graph().edges().count() > 0;
        return matters
                ? Optional.of("Only one graph of a pair is directed, so direction was ignored.")
                : Optional.empty();
    }
}
