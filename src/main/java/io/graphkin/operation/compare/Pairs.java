package io.graphkin.operation.compare;

import io.graphkin.data.ContentHash;
import io.graphkin.engine.Session;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Compares pairs of a batch's items in an order that does not depend on how they were sent. */
public record Pairs<T>(Batch<T> batch, PairMethod<T> method, Set<Include> wanted) {
    /** The cache key of one ordered pair. */
    record Key(ContentHash method, ContentHash first, ContentHash second, Set<Include> wanted) {
        /** Unlike a set's own order, this is the same on every replica. */
        @Override
        public String toString() {
            return List.of(method, first, second, new TreeSet<>(wanted)).toString();
        }
    }

    public static <T> Pairs<T> of(
            ConfiguredMethod configured, PairMethod<T> method, Inputs inputs, Set<Include> wanted, Session session) {
        return new Pairs<>(new Batch<>(configured, method, inputs, true, session), method, wanted);
    }

    /** The same items, for the same method with other parameters. */
    <U> Pairs<U> under(ConfiguredMethod configured, PairMethod<U> other) {
        return new Pairs<>(batch.under(configured, other), other, wanted);
    }

    boolean isSwapped(int a, int b) {
        return batch.configured().swaps(batch.items().get(a), batch.items().get(b));
    }

    private ContentHash hash(int index) {
        return batch.configured().keyOf(batch.items().get(index));
    }

    public Key key(int a, int b) {
        boolean swapped = isSwapped(a, b);
        return new Key(batch.configured().key(), hash(swapped ? b : a), hash(swapped ? a : b), wanted);
    }

    public Workload forecast(int a, int b) {
        return method.forecastComparison(batch.items().get(a), batch.items().get(b), wanted);
    }

    /** The comparison that {@link #key} stands for: its details are swapped if the pair {@link #isSwapped}. */
    public Comparison compare(List<Prepared<T>> prepared, int a, int b, Execution execution) {
        boolean swapped = isSwapped(a, b);
        return batch.inputs()
                .attributingFaultsTo(
                        a,
                        b,
                        () -> method.compareAndWarn(
                                prepared.get(swapped ? b : a), prepared.get(swapped ? a : b), wanted, execution));
    }
}
