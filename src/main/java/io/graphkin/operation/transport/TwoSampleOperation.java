package io.graphkin.operation.transport;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Masses;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * A permutation test of whether two point sets were drawn from one distribution: their points are pooled and reshuffled
 * many times, counting how often the distance is as large. Every permutation uses the same slices, and the masses stay in
 * their places, so each set keeps its own effective size.
 */
@Component
final class TwoSampleOperation implements Operation {
    private static final Field<Integer> PERMUTATIONS =
            Field.count("permutations", 1, 1_000_000).orElse(999);

    /** A permutation that gives the same two sets again may differ by this share, and must count as a tie. */
    private static final double ROUNDING = 1e-9;

    private record Answer(
            String method,
            Map<String, Object> params,
            double statistic,
            @JsonProperty("pValue") double chance,
            int permutations,
            List<String> warnings) {}

    private final Catalogue catalogue;

    TwoSampleOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "two-sample-test";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.METHOD, Field.PARAMS, Field.A, Field.B, PERMUTATIONS, Field.SEED);
    }

    private ConfiguredMethod method(Request request, Session session) {
        ConfiguredMethod method =
                request.method(request.get(Field.METHOD), catalogue, MethodDescriptor.Use.COMPARE, session);
        if (method.isSimilarity()) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    method.name() + " is a similarity; the test needs a distance, such as mmd.",
                    "/method");
        }
        return method;
    }

    @Override
    public void check(Request request, Session session) {
        method(request, session);
        request.get(Field.A);
        request.get(Field.B);
    }

    @Override
    public Object run(Request request, Session session) {
        ConfiguredMethod configured = method(request, session);
        session.describe(name(), configured.name());
        Inputs inputs = request.inputs(Field.A, session).and(request.inputs(Field.B, session));
        PointItems reduced = PointItems.of(configured, inputs, session);
        var method = (PairMethod<?>) catalogue
                .configure(configured.name(), reduced.params(), MethodDescriptor.Use.COMPARE, Weights.NONE)
                .method();
        List<CanonicalItem> sets = new ArrayList<>(Inputs.canonical(reduced.items(), session));
        if (configured.descriptor().spec().symmetric()) {
            sets.sort(Comparator.comparing(CanonicalItem::hash));
        }
        PooledSample pool = PooledSample.of(sets.get(0), sets.get(1));
        int permutations = request.get(PERMUTATIONS);
        Workload one = PointItems.workload(method, sets.get(0), sets.get(1), Set.of());
        session.admit(
                new Workload(one.nanos() * (permutations + 1), one.bytes() * session.workers() + 8.0 * permutations));
        double[] values = new double[permutations + 1];
        var unconverged = new LongAdder();
        List<String> warnings = new ArrayList<>(reduced.warnings());
        session.compute(
                Timings.COMPUTE,
                execution -> inputs.attributingFaultsTo(0, 1, () -> {
                    execution.forEach(values.length, (permutation, worker) -> {
                        int size = pool.points.rows();
                        Comparison comparison = pool.compare(
                                method,
                                permutation == 0
                                        ? Permutations.identity(size)
                                        : new SeededRandom(request.seed(), permutation).nextPermutation(size),
                                worker);
                        values[permutation] = comparison.value();
                        if (permutation == 0) {
                            warnings.addAll(comparison.remarks().warnings());
                        }
                        unconverged.add(comparison.convergence().converged() ? 0 : 1);
                    });
                    return values;
                }));
        long asLarge = Arrays.stream(values)
                .filter(value -> value >= values[0] * (1 - ROUNDING))
                .count();
        if (unconverged.sum() > 0) {
            warnings.add("The distance's solver did not converge for " + unconverged.sum() + " of the permutations.");
        }
        return new Answer(
                configured.name(),
                configured.params(),
                values[0],
                (double) asLarge / values.length,
                permutations,
                warnings);
    }

    /** The points with mass of both sets. A weight is a place's mass over the mean of its set; null if all are 1. */
    private record PooledSample(Matrix points, double @Nullable [] weights, int sizeOfFirst) {
        static PooledSample of(CanonicalItem first, CanonicalItem second) {
            PooledSample a = of(first);
            PooledSample b = of(second);
            if (a.points.columns() != b.points.columns()) {
                throw new Fault(
                        Fault.Code.UNSUITABLE_ITEM,
                        "Points of different dimensions cannot come from one distribution.",
                        "/b");
            }
            double[] weights = Stream.of(a, b)
                    .flatMapToDouble(pool -> Arrays.stream(requireNonNull(pool.weights)))
                    .toArray();
            boolean equal = Vectors.isConstant(first.masses()) && Vectors.isConstant(second.masses());
            return new PooledSample(a.points.stackedAbove(b.points), equal ? null : weights, a.sizeOfFirst);
        }

        private static PooledSample of(CanonicalItem item) {
            double[] masses = item.masses();
            int[] massive =
                    IntStream.range(0, masses.length).filter(i -> masses[i] > 0).toArray();
            return new PooledSample(
                    requireNonNull(item.features()).selectRows(massive),
                    Vectors.scaled(Permutations.select(masses, massive), massive.length),
                    massive.length);
        }

        Comparison compare(PairMethod<?> method, int[] order, Execution execution) {
            CanonicalItem a = subsample(order, 0, sizeOfFirst, execution);
            CanonicalItem b = subsample(order, sizeOfFirst, order.length, execution);
            return PointItems.compare(method, a, b, Set.of(), execution);
        }

        private CanonicalItem subsample(int[] order, int from, int to, Execution execution) {
            int[] indices = Arrays.copyOfRange(order, from, to);
            double[] masses =
                    weights == null ? null : Masses.normalized(Arrays.copyOfRange(weights, from, to), indices.length);
            return CanonicalItem.of(PointItems.item(points.selectRows(indices), masses), execution);
        }
    }
}
