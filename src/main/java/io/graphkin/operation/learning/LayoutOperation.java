package io.graphkin.operation.learning;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.ClassicalMds;
import io.graphkin.learn.NearestEdm;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.compare.ComparisonAnswer;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Places items as points whose distances fit those under any method, or those of a given matrix. */
@Component
final class LayoutOperation implements Operation {
    private static final Field<Matrix> DISTANCES = Field.of("distances", JsonInput::matrix);
    private static final Field<Matrix> KERNEL = Field.of("kernel", JsonInput::matrix);
    private static final Field<Boolean> SQUARED = Field.of("squared", JsonInput::bool);
    private static final Field<String> ALGORITHM = Field.choice("algorithm", Algorithm.class);
    private static final Field<Integer> DIMENSIONS = Field.count("dimensions", 1, 2000);
    private static final Field<Double> GAMMA = Field.positive("gamma");
    private static final Field<Integer> ITERATIONS = Field.count("maxIterations", 1, 1_000_000);

    /** The dense eigensolver cannot be interrupted. */
    private static final int MAX_ITEMS = 2000;

    /** Values that should be equal or 0 may be off by this share of the largest without a warning. */
    private static final double ROUNDING = 1e-9;

    private enum Algorithm {
        CLASSICAL_MDS,
        NEAREST_EDM,
        KERNEL_PCA
    }

    private record Nearest(Matrix squaredDistances, double stress, boolean converged, long iterations) {}

    private record Answer(
            List<String> ids,
            Matrix coordinates,
            double[] eigenvalues,
            double stress,
            ClassicalMds.Bounds bounds,
            @Nullable Nearest nearest,
            @Nullable Double gamma,
            List<String> warnings) {}

    /** The values to lay out. {@code order} puts them in an order that depends on the items alone. */
    private record Values(Matrix matrix, boolean similarity, List<String> ids, int[] order, List<String> warnings) {}

    private final Catalogue catalogue;

    LayoutOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "layout";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(
                Field.METHOD,
                Field.PARAMS,
                Field.MODEL,
                Field.INPUT,
                DISTANCES,
                SQUARED,
                KERNEL,
                ALGORITHM,
                DIMENSIONS,
                GAMMA,
                ITERATIONS);
    }

    @Override
    public void check(Request request, Session session) {
        List<Field<?>> sources = Stream.<Field<?>>of(Field.INPUT, DISTANCES, KERNEL)
                .filter(field -> request.find(field).isPresent())
                .toList();
        if (sources.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "A layout takes exactly one of input, distances and kernel.", "/input");
        }
        boolean ofItems = sources.contains(Field.INPUT);
        boolean similarity = ofItems
                ? request.method(catalogue, MethodDescriptor.Use.MATRIX, session)
                        .isSimilarity()
                : sources.contains(KERNEL);
        Algorithm algorithm = request.choice(ALGORITHM, Algorithm.CLASSICAL_MDS);
        requireOnly(request, ofItems, "input", Field.METHOD, Field.PARAMS, Field.MODEL);
        requireOnly(request, sources.contains(DISTANCES), "distances", SQUARED);
        requireOnly(request, algorithm == Algorithm.KERNEL_PCA && !similarity, "kernel-pca on distances", GAMMA);
        requireOnly(request, algorithm == Algorithm.NEAREST_EDM, "nearest-edm", ITERATIONS);
    }

    private static void requireOnly(Request request, boolean applies, String condition, Field<?>... fields) {
        for (Field<?> field : fields) {
            if (!applies && request.find(field).isPresent()) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        field.name() + " goes only with " + condition + "; leave it out.",
                        "/" + field.name());
            }
        }
    }

    @Override
    public Object run(Request request, Session session) {
        check(request, session);
        Algorithm algorithm = request.choice(ALGORITHM, Algorithm.CLASSICAL_MDS);
        Values values = request.find(Field.INPUT).isPresent()
                ? measured(request, algorithm, session)
                : given(request, algorithm, session);
        List<String> warnings = new ArrayList<>(values.warnings);
        return session.compute(Timings.COMPUTE, execution -> {
            Matrix squared = squaredDistances(values, request.find(SQUARED).orElse(false), warnings)
                    .reordered(values.order);
            Double gamma = algorithm == Algorithm.KERNEL_PCA && !values.similarity
                    ? request.find(GAMMA).orElse(overMean(squared))
                    : null;
            if (gamma != null) {
                Arrays.setAll(squared.values(), flat -> -2 * Math.expm1(-gamma * squared.values()[flat]));
            }
            int[] back = Permutations.inverse(values.order);
            ClassicalMds classicalMds = ClassicalMds.of(squared);
            ClassicalMds.Bounds bounds = classicalMds.bounds();
            Nearest nearest = null;
            if (algorithm == Algorithm.NEAREST_EDM) {
                NearestEdm found =
                        NearestEdm.to(squared, request.find(ITERATIONS).orElse(1000), execution);
                classicalMds = ClassicalMds.of(found.squared());
                Convergence convergence = found.convergence();
                nearest = new Nearest(
                        found.squared().reordered(back),
                        Loops.ACTIVE.squaredDistance(found.squared().values(), squared.values()),
                        convergence.converged(),
                        convergence.iterations());
                warnings.addAll(ComparisonAnswer.warningsAbout(convergence));
            }
            int dimensions = request.find(DIMENSIONS).orElse(2);
            Matrix coordinates = classicalMds.coordinates(dimensions);
            return new Answer(
                    values.ids,
                    coordinates.selectRows(back),
                    classicalMds.eigenvalues(dimensions),
                    ClassicalMds.stress(coordinates, squared, execution),
                    bounds,
                    nearest,
                    gamma,
                    warnings);
        });
    }

    private static double overMean(Matrix squared) {
        double mean = Vectors.sum(squared.values()) / squared.values().length;
        return mean > 0 ? 1 / mean : 1;
    }

    private static void admit(int count, Algorithm algorithm, Request request, Session session) {
        if (count > MAX_ITEMS) {
            throw new Fault(
                    Fault.Code.TOO_LARGE, "A layout takes at most " + MAX_ITEMS + " items; send a sample of them.");
        }
        double n = count;
        session.admit(new Workload(
                4 * n * n * n * (algorithm == Algorithm.NEAREST_EDM ? 60 : 1),
                n * (96 * n + 32.0 * request.find(DIMENSIONS).orElse(2))));
    }

    private Values measured(Request request, Algorithm algorithm, Session session) {
        ConfiguredMethod method = request.method(catalogue, MethodDescriptor.Use.MATRIX, session);
        session.describe(name(), method.name());
        Inputs inputs = request.inputs(Field.INPUT, session);
        admit(inputs.size(), algorithm, request, session);
        List<CanonicalItem> items = Inputs.canonical(inputs.items(), session);
        int[] order = Permutations.identity(items.size());
        IntArrays.mergeSort(
                order, (i, j) -> items.get(i).hash().compareTo(items.get(j).hash()));
        Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
        return new Values(
                table.toMatrix(session),
                method.isSimilarity(),
                inputs.ids(),
                order,
                table.envelope().warnings());
    }

    private static Values given(Request request, Algorithm algorithm, Session session) {
        Field<Matrix> field = request.find(KERNEL).isPresent() ? KERNEL : DISTANCES;
        Matrix matrix = request.get(field);
        if (matrix.rows() != matrix.columns()
                || (field.equals(DISTANCES) && Arrays.stream(matrix.values()).anyMatch(value -> value < 0))) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    field.name() + " must be square" + (field.equals(KERNEL) ? "." : ", with no negative entry."),
                    "/" + field.name());
        }
        admit(matrix.rows(), algorithm, request, session);
        return new Values(
                matrix,
                field.equals(KERNEL),
                IntStream.range(0, matrix.rows()).mapToObj(String::valueOf).toList(),
                Permutations.identity(matrix.rows()),
                List.of());
    }

    /** Those of a similarity are the distances in its feature space, so scaling them is kernel PCA. */
    private static Matrix squaredDistances(Values values, boolean squaredAlready, List<String> warnings) {
        int n = values.matrix.rows();
        Matrix even = values.matrix.symmetrized();
        double largest = Vectors.maxAbs(even.values());
        if (largest > 1e60 || (largest > 0 && largest < 1e-60)) {
            throw new Fault(
                    Fault.Code.NUMERIC_RANGE,
                    "Values of size " + largest + " leave the range of numbers in the stress; rescale them.");
        }
        if (Vectors.distance(even.values(), values.matrix.values()) > ROUNDING * largest) {
            warnings.add("The values are not symmetric, so each pair got the mean of its two.");
        }
        if (!values.similarity && IntStream.range(0, n).anyMatch(i -> even.get(i, i) > ROUNDING * largest)) {
            warnings.add("Some items are not at distance 0 from themselves; that was taken as 0.");
        }
        Matrix squared = Matrix.zeros(n, n);
        Arrays.setAll(squared.values(), flat -> {
            double value = even.values()[flat];
            double ofKernel = even.get(flat / n, flat / n) + even.get(flat % n, flat % n) - 2 * value;
            return flat % (n + 1) == 0 ? 0 : values.similarity ? ofKernel : squaredAlready ? value : value * value;
        });
        return squared;
    }
}
