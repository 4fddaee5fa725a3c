package io.graphkin.operation.transport;

import io.graphkin.data.ContentHash;
import io.graphkin.data.Digest;
import io.graphkin.data.Masses;
import io.graphkin.engine.Memoizer;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.ComparisonDetails;
import io.graphkin.method.CostMethod;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.compare.ComparisonAnswer;
import io.graphkin.operation.compare.PlanViews;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Solves a transport problem whose costs the caller gives. */
@Component
final class TransportOperation implements Operation {
    private static final Field<String> METHOD = Field.METHOD.orElse("wasserstein");
    private static final Field<Matrix> COST = Field.matrix("cost");
    private static final Field<double[]> ROW_MASSES = Field.of("rowMasses", JsonInput::numbers);
    private static final Field<double[]> COLUMN_MASSES = Field.of("columnMasses", JsonInput::numbers);

    private record Key(ContentHash method, ContentHash problem, Set<Include> wanted) {}

    private final Catalogue catalogue;

    TransportOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "transport";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(METHOD, Field.PARAMS, COST, ROW_MASSES, COLUMN_MASSES, Field.INCLUDE);
    }

    @Override
    public void check(Request request, Session session) {
        problem(request, (CostMethod) method(request, session).method());
    }

    private ConfiguredMethod method(Request request, Session session) {
        return request.method(request.get(METHOD), catalogue, MethodDescriptor.Use.TRANSPORT, session);
    }

    private static Problem problem(Request request, CostMethod method) {
        Matrix costs = request.get(COST);
        return new Problem(
                new StoredCosts(costs),
                masses(request, ROW_MASSES, costs.rows(), "rows", method),
                masses(request, COLUMN_MASSES, costs.columns(), "columns", method));
    }

    @Override
    public ComparisonAnswer run(Request request, Session session) {
        ConfiguredMethod configured = method(request, session);
        var method = (CostMethod) configured.method();
        Matrix costs = request.get(COST);
        Problem problem = problem(request, method);
        Set<Include> wanted = Include.needed(request.includes());
        ContentHash hash = session.compute(
                Timings.HASH,
                execution -> new Digest()
                        .add(costs)
                        .add(problem.rowMasses())
                        .add(problem.columnMasses())
                        .finish());
        Memoizer.Lookup<Comparison> lookup = session.compute(
                Timings.COMPUTE,
                execution -> session.resultCache()
                        .get(
                                new Key(configured.key(), hash, wanted),
                                () -> {
                                    session.admit(method.forecastSolve(costs.rows(), costs.columns(), 0, wanted));
                                    Comparison solved = method.solve(problem, wanted, execution);
                                    return solved.with(solved.details().sorted(costs.rows(), costs.columns()));
                                },
                                Comparison::bytes,
                                execution));

        Map<String, Object> used = new LinkedHashMap<>(configured.params());
        used.keySet().removeAll(CostMethod.GEOMETRY);
        List<String> warnings = new ArrayList<>(configured.warnings());
        request.params().keySet().stream()
                .filter(CostMethod.GEOMETRY::contains)
                .forEach(name -> warnings.add("The costs are given, so params." + name + " was ignored."));
        var echoed = new ConfiguredMethod(
                configured.descriptor(), configured.method(), used, configured.key(), List.of(), List.of(), null);
        ComparisonDetails details = lookup.value().details();
        PlanViews views = PlanViews.of(details.plan(), costs.rows(), costs.columns(), null, request.includes());
        return ComparisonAnswer.of(echoed, lookup, details, views, null, request.includes(), null, warnings);
    }

    private static double[] masses(
            Request request, Field<double[]> field, int count, String counted, CostMethod method) {
        request.find(field).ifPresent(given -> Masses.check(field.name(), given, count, counted));
        double[] given = request.find(field).orElse(null);
        return given != null && method.keepsMasses() ? given : Masses.normalized(given, count);
    }
}
