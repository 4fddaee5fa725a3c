package io.graphkin.operation.search;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.Method;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import io.graphkin.search.ItemSummary;
import io.graphkin.support.Fault;
import java.util.List;

/** The queries of a search, prepared under one method. */
record Queries<T>(Batch<T> batch, List<PreparedItems.Entry<T>> entries) {
    static <T> Queries<T> of(ConfiguredMethod configured, Method<T> method, Inputs inputs, Session session) {
        var batch = new Batch<>(configured, method, inputs, true, session);
        session.admit(batch.forecastPreparation());
        List<String> ids = inputs.ids();
        return new Queries<>(batch, session.compute(Timings.COMPUTE, execution -> {
            List<Prepared<T>> prepared = batch.prepare(execution);
            return execution.map(
                    prepared.size(),
                    (index, worker) -> PreparedItems.entry(
                            new ItemSummary(index, ids.get(index), null, null),
                            prepared.get(index),
                            method,
                            true,
                            worker));
        }));
    }

    int size() {
        return entries.size();
    }

    T form(int index) {
        return entries.get(index).prepared().form();
    }

    /** The space that they all lie in. */
    Space space() {
        return batch.configured().space(batch.items().get(0));
    }

    /** A fault about the first query. */
    Fault unsuitable(String detail) {
        return new Fault(
                Fault.Code.UNSUITABLE_ITEM, detail, batch.inputs().pointers().apply(0));
    }
}
