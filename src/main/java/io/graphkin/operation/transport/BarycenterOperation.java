package io.graphkin.operation.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.Masses;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.BarycenterMethod;
import io.graphkin.method.FittedBarycenter;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.compare.ComparisonAnswer;
import io.graphkin.operation.learning.MethodFitter;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.transport.Convergence;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds an average of graphs, of point sets, or of signals on one graph. */
@Component
final class BarycenterOperation implements Operation {
    private static final Field<double[]> WEIGHTS = Field.of("weights", JsonInput::numbers);
    private static final Field<Integer> SIZE = Field.count("size", 1, 10_000_000);
    private static final Field<Matrix> START = Field.matrix("start");

    private record Answer(
            String method,
            Map<String, Object> params,
            ItemView barycenter,
            @Nullable Double cost,
            @Nullable Boolean converged,
            @Nullable Long iterations,
            @Nullable Double residual,
            List<String> warnings) {}

    private final Catalogue catalogue;

    BarycenterOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "barycenter";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.MODEL, Field.INPUT, WEIGHTS, SIZE, START);
    }

    private ConfiguredMethod method(Request request, Session session) {
        return request.find(Field.MODEL).isPresent()
                ? request.method(catalogue, MethodDescriptor.Use.BARYCENTER, session)
                : fitting(request).unfitted();
    }

    private MethodFitter fitting(Request request) {
        return new MethodFitter(
                catalogue, request.get(Field.METHOD), request.params(), MethodDescriptor.Use.BARYCENTER);
    }

    @Override
    public void check(Request request, Session session) {
        ConfiguredMethod method = method(request, session);
        if (request.find(Field.MODEL).isPresent() && method.method() instanceof FittedBarycenter) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    method.name() + " averages by fitting; send it as method.",
                    "/model");
        }
        request.get(Field.INPUT);
        for (Field<?> field : List.of(WEIGHTS, SIZE, START)) {
            if (method.method() instanceof FittedBarycenter
                    && request.find(field).isPresent()) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        method.name() + " takes no " + field.name()
                                + " here; its params set the size, and wasserstein takes all three of weights, size and start.",
                        "/" + field.name());
            }
        }
        if (request.find(SIZE).isPresent() && request.find(START).isPresent()) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "start sets the size; leave size out.", "/size");
        }
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        Inputs inputs = request.inputs(Field.INPUT, session);
        ConfiguredMethod method = method(request, session);
        session.describe(name(), method.name());
        if (!method.unfitted().isEmpty()) {
            MethodFitter.Fitted fitted = fitting(request).fit(inputs, session);
            method = fitted.method();
            if (method.method() instanceof FittedBarycenter fittedBarycenter) {
                return new Answer(
                        method.name(),
                        method.params(),
                        ItemView.of(Item.of(fittedBarycenter.average()), null),
                        null,
                        null,
                        null,
                        null,
                        Stream.concat(
                                        fitted.warnings().stream(),
                                        massWarning(inputs, Item.of(fittedBarycenter.average())).stream())
                                .toList());
            }
        }
        return average(method, inputs, request, session);
    }

    private static Optional<String> massWarning(Inputs inputs, Item average) {
        return average.masses() == null && inputs.items().stream().anyMatch(BarycenterOperation::hasUnequalMasses)
                ? Optional.of(
                        "The barycenter's elements have equal masses, so they can only approximate the items' unequal ones; a larger size does so more closely.")
                : Optional.empty();
    }

    private static boolean hasUnequalMasses(Item item) {
        double[] masses = item.masses();
        return masses != null && !Vectors.isConstant(masses);
    }

    private static Answer average(ConfiguredMethod configured, Inputs inputs, Request request, Session session) {
        request.find(WEIGHTS).ifPresent(given -> Masses.check(WEIGHTS.name(), given, inputs.size(), "items"));
        double[] weights = Masses.normalized(request.find(WEIGHTS).orElse(null), inputs.size());
        var batch = new Batch<>(configured, configured.method(), inputs, true, session);
        int[] order = IntStream.range(0, weights.length)
                .filter(index -> weights[index] > 0)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer index) -> batch.items().get(index).hash())
                        .thenComparing(index -> weights[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<CanonicalItem> items =
                Arrays.stream(order).mapToObj(batch.items()::get).toList();
        var options = new BarycenterMethod.BarycenterOptions(
                Permutations.select(weights, order),
                request.find(SIZE).orElse(null),
                request.find(START).orElse(null));
        var method = (BarycenterMethod) configured.method();
        session.admit(method.forecastBarycenter(items, options));
        BarycenterMethod.Result result =
                session.compute(Timings.COMPUTE, execution -> method.barycenter(items, options, execution));
        Convergence convergence = result.convergence();
        List<String> warnings = batch.warnings();
        massWarning(inputs, result.average()).ifPresent(warnings::add);
        warnings.addAll(ComparisonAnswer.warningsAbout(convergence));
        return new Answer(
                configured.name(),
                configured.params(),
                ItemView.of(result.average(), null),
                result.cost(),
                convergence.converged(),
                convergence.iterations(),
                convergence.residual(),
                warnings);
    }
}
