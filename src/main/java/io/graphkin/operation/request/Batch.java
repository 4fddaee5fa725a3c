package io.graphkin.operation.request;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.Method;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;

/** The items of one request in canonical form, checked against its method and ready to be prepared. */
public final class Batch<T> {
    private record PreparedKey(ContentHash method, ContentHash item) {}

    private final ConfiguredMethod configured;
    private final Method<T> method;
    private final Inputs inputs;
    private final Session session;
    private final List<CanonicalItem> items;

    /**
     * @param method the method in {@code configured}, with its type known
     * @param together whether the items' results must lie in one space
     */
    public Batch(ConfiguredMethod configured, Method<T> method, Inputs inputs, boolean together, Session session) {
        this(configured, method, inputs, Inputs.canonical(inputs.items(), session), session);
        Space firstSpace = inputs.attributingFaultsTo(0, () -> configured.space(items.get(0)));
        for (int i = 1; i < items.size(); i++) {
            CanonicalItem item = items.get(i);
            inputs.attributingFaultsTo(i, () -> {
                Space space = configured.space(item);
                if (together && !space.equals(firstSpace)) {
                    throw new Fault(
                            Fault.Code.UNSUITABLE_ITEM,
                            "It has " + space + ", but the " + inputs.describe(0) + " has " + firstSpace + "; "
                                    + configured.name() + " needs them alike.");
                }
                return space;
            });
        }
    }

    private Batch(
            ConfiguredMethod configured, Method<T> method, Inputs inputs, List<CanonicalItem> items, Session session) {
        this.configured = configured;
        this.method = method;
        this.inputs = inputs;
        this.items = items;
        this.session = session;
    }

    /** The same items, for a method that sees them in the same space. */
    public <U> Batch<U> under(ConfiguredMethod otherConfigured, Method<U> other) {
        return new Batch<>(otherConfigured, other, inputs, items, session);
    }

    public ConfiguredMethod configured() {
        return configured;
    }

    public Inputs inputs() {
        return inputs;
    }

    public List<CanonicalItem> items() {
        return items;
    }

    /** A forecast of preparing every item and holding all the results. */
    public Workload forecastPreparation() {
        Workload all = Workload.NONE;
        for (CanonicalItem item : items) {
            // Some forecasts walk the graph.
            session.checkpoint();
            all = all.plus(method.forecastPreparation(item));
        }
        return all;
    }

    public List<Prepared<T>> prepare(Execution execution) {
        return execution.map(
                items.size(),
                (index, worker) -> inputs.attributingFaultsTo(index, () -> prepare(items.get(index), worker)));
    }

    /** Admits the preparation, with {@code further} work to follow, and returns the prepared forms. */
    public List<T> admitAndPrepare(Workload further) {
        session.admit(forecastPreparation().plus(further));
        return session.compute(Timings.COMPUTE, this::prepare).stream()
                .map(Prepared::form)
                .toList();
    }

    private Prepared<T> prepare(CanonicalItem item, Execution execution) {
        var key = new PreparedKey(configured.key(), configured.keyOf(item));
        return new Prepared<>(
                item,
                session.preparedCache()
                        .get(key, () -> Prepared.of(method, item, execution).form(), method::bytes, execution)
                        .value());
    }

    /** What the caller should know about these items under this method. The caller may add to the list. */
    public List<String> warnings() {
        return new InputWarnings(configured).add(this, 0).toList();
    }
}
