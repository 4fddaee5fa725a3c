package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A method that compares two items, and so also fills matrices. */
public interface PairMethod<T> extends Method<T> {
    /** Compares two items, filling in those of the {@code wanted} details that it has. */
    Comparison compare(Prepared<T> a, Prepared<T> b, Set<Include> wanted, Execution execution);

    /** A forecast of {@link #compare}. */
    Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted);

    /** Changes of parameters that make large pairs cheaper, the least drastic first. A refusal names the first that suffices. */
    default List<Map<String, Object>> cheaperParams() {
        return List.of();
    }

    /** As {@link #compare}, with the warning about the pair's items if there is one. Answers use this. */
    default Comparison compareAndWarn(Prepared<T> a, Prepared<T> b, Set<Include> wanted, Execution execution) {
        Comparison comparison = compare(a, b, wanted, execution);
        return pairWarning(a.item(), b.item()).map(comparison::withWarning).orElse(comparison);
    }
}
