package io.graphkin.operation.compare;

import io.graphkin.chemistry.ItemIdentity;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Graph;
import io.graphkin.engine.Memoizer;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.edit.Edit;
import io.graphkin.matching.edit.EditScript;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.ComparisonDetails;
import io.graphkin.method.EditMethod;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.UniformityMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.points.PointMethod;
import io.graphkin.operation.Operation;
import io.graphkin.operation.choice.MethodChoice;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Gradient;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Compares two items, or one with the uniform distribution. */
@Component
final class CompareOperation implements Operation {
    private record UniformKey(ContentHash method, ContentHash item, Set<Include> wanted) {}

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
        return List.of(Field.METHOD, Field.PARAMS, Field.MODEL, Field.A, Field.B, Field.UNIFORM, Field.INCLUDE);
    }

    @Override
    public Request withChosenMethod(Request request) {
        return request.get(Field.UNIFORM) ? request : MethodChoice.forPair(request);
    }

    @Override
    public void check(Request request, Session session) {
        ConfiguredMethod method = request.method(catalogue, MethodDescriptor.Use.COMPARE, session);
        request.get(Field.A);
        request.isAgainstUniform(Field.B, method);
    }

    @Override
    public ComparisonAnswer run(Request request, Session session) {
        ConfiguredMethod method = request.method(catalogue, MethodDescriptor.Use.COMPARE, session);
        Inputs first = request.inputs(Field.A, session);
        Set<Include> wanted = request.includes();
        if (request.isAgainstUniform(Field.B, method)) {
            return withUniform(method, (UniformityMethod<?>) method.method(), first, wanted, session);
        }
        Inputs inputs = first.and(request.inputs(Field.B, session));
        Pairs<?> pairs = Pairs.of(method, (PairMethod<?>) method.method(), inputs, Include.needed(wanted), session);
        try {
            return compare(pairs, wanted, session);
        } catch (Fault fault) {
            throw CheaperParams.addAdvice(fault, request, pairs, CompareOperation::forecast, catalogue, session);
        }
    }

    private static Workload forecast(Pairs<?> pairs) {
        return pairs.batch().forecastPreparation().plus(pairs.forecast(0, 1));
    }

    private static Memoizer.Lookup<Comparison> cached(
            Memoizer memo,
            Record key,
            Supplier<Workload> forecast,
            Function<Execution, Comparison> work,
            Session session) {
        Memoizer.Lookup<Comparison> lookup = session.compute(Timings.COMPUTE, execution -> {
            Supplier<Comparison> compute = () -> {
                session.admit(forecast.get());
                return work.apply(execution);
            };
            return memo.get(key, compute, Comparison::bytes, execution);
        });
        // A computed result had its renumbered copies in its forecast; a cached one has claimed nothing yet.
        session.reserve(
                lookup.cached() ? 2.5 * (double) lookup.value().details().bytes() : 0);
        return lookup;
    }

    private static <T> ComparisonAnswer compare(Pairs<T> pairs, Set<Include> wanted, Session session) {
        Batch<T> batch = pairs.batch();
        Supplier<Workload> forecast = () -> forecast(pairs);
        // The codec has no place for an explanation.
        Memoizer memo = wanted.contains(Include.EXPLANATION)
                ? session.resultCache()
                : session.sharedResultCache(
                        ComparisonBlobs.CODEC, () -> forecast.get().nanos());
        Memoizer.Lookup<Comparison> lookup = cached(
                memo,
                pairs.key(0, 1),
                forecast,
                execution -> pairs.compare(batch.prepare(execution), 0, 1, execution),
                session);
        CanonicalItem a = batch.items().get(0);
        CanonicalItem b = batch.items().get(1);
        ComparisonDetails details = lookup.value().details();
        details = (pairs.isSwapped(0, 1) ? details.swapped() : details).inCallerOrder(a, b);
        Matrix destinations = wanted.contains(Include.MAPPING) ? destinations(batch.configured(), a, b, session) : null;
        return ComparisonAnswer.of(
                batch.configured(),
                lookup,
                details,
                PlanViews.of(details.plan(), a.size(), b.size(), destinations, wanted),
                wanted.contains(Include.EDITS) ? edits(batch, details.matching(), session) : null,
                wanted,
                Stream.of(a, b)
                        .map(item -> ItemIdentity.of(item, session).toString())
                        .toList(),
                batch.warnings());
    }

    /** They are read off the graphs as they were sent, which have the names. */
    private static @Nullable List<Edit> edits(Batch<?> batch, @Nullable NodeMatching matching, Session session) {
        if (matching == null || !(batch.configured().method() instanceof EditMethod method)) {
            return null;
        }
        var a = (Graph) batch.inputs().items().get(0).content();
        var b = (Graph) batch.inputs().items().get(1).content();
        return session.compute(
                Timings.COMPUTE,
                execution -> EditScript.of(a, b, matching, method.editOptions(), execution)
                        .edits());
    }

    /** The coordinates or features of {@code b} in the caller's order, unless they stand for places on a sphere. */
    private static @Nullable Matrix destinations(
            ConfiguredMethod method, CanonicalItem a, CanonicalItem b, Session session) {
        Matrix features = b.features();
        boolean curved = method.method() instanceof PointMethod<?> points && points.sphere(b) != null;
        if (features == null || curved || !method.descriptor().includes().contains(Include.MAPPING)) {
            return null;
        }
        session.reserve((32.0 * a.size() + 8.0 * b.size()) * features.columns());
        return b.inCallerOrder(features);
    }

    private static <T> ComparisonAnswer withUniform(
            ConfiguredMethod configured,
            UniformityMethod<T> method,
            Inputs inputs,
            Set<Include> wanted,
            Session session) {
        var batch = new Batch<>(configured, method, inputs, true, session);
        CanonicalItem item = batch.items().get(0);
        Memoizer.Lookup<Comparison> lookup = cached(
                session.resultCache(),
                new UniformKey(configured.key(), item.hash(), wanted),
                () -> batch.forecastPreparation().plus(method.forecastComparison(item, item, wanted)),
                execution -> method.fromUniform(batch.prepare(execution).get(0), wanted, execution),
                session);
        Gradient gradient = lookup.value().details().gradient();
        var details = new ComparisonDetails(
                null,
                null,
                gradient == null ? null : new Gradient(item.inCallerOrder(gradient.a()), Matrix.zeros(0, 0)),
                null);
        return ComparisonAnswer.of(
                configured,
                lookup,
                details,
                new PlanViews(null, null),
                null,
                wanted,
                List.of(item.hash().toString()),
                batch.warnings());
    }
}
