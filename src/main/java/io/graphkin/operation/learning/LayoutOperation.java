package io.graphkin.operation.learning;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.ClassicalMds;
import io.graphkin.learn.NearestEdm;
import io.graphkin.learn.SquaredDistances;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Table;
import io.graphkin.operation.choice.MethodChoice;
import io.graphkin.operation.compare.ComparisonAnswer;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Execution;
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
    private static final Field<Matrix> DISTANCES = Field.matrix("distances");
    private static final Field<Matrix> KERNEL = Field.matrix("kernel");
    private static final Field<Boolean> SQUARED =
            Field.of("squared", JsonInput::bool).orElse(false);
    private static final Field<String> ALGORITHM = Field.choice("algorithm", Algorithm.CLASSICAL_MDS);
    private static final Field<Integer> DIMENSIONS =
            Field.count("dimensions", 1, 2000).orElse(2);
    private static final Field<Double> GAMMA = Field.positive("gamma");
    private static final Field<Integer> ITERATIONS =
            Field.count("maxIterations", 1, 1_000_000).orElse(1000);

    /** The time of a dense decomposition grows with the cube of this. */
    private static final int MAX_ITEMS = 2000;

    private enum Algorithm {
        CLASSICAL_MDS,
        NEAREST_EDM,
        KERNEL_PCA
    }

    private record Nearest(Matrix squaredDistances, double stress, boolean converged, long iterations) {
        static Nearest of(NearestEdm found, Matrix given, int[] callerOrder) {
            double stress = Loops.ACTIVE.squaredDistance(found.squared().values(), given.values());
            Convergence convergence = found.convergence();
            return new Nearest(
                    found.squared().reordered(callerOrder), stress, convergence.converged(), convergence.iterations());
        }
    }

    private record Answer(
            @Nullable String method,
            @Nullable String reason,
            List<String> ids,
            Matrix coordinates,
            double[] eigenvalues,
            double stress,
            ClassicalMds.Bounds bounds,
            @Nullable Nearest nearest,
            @Nullable Double gamma,
            List<String> warnings) {}

    /** The values to lay out. {@code order} puts them in an order that depends on the items alone. */
    private record Values(
            Matrix matrix, SquaredDistances.Entries entries, List<String> ids, int[] order, List<String> warnings) {}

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
    public Request withChosenMethod(Request request) {
        return request.find(Field.INPUT).isPresent() ? MethodChoice.forMany(request) : request;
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
        Algorithm algorithm = request.choice(ALGORITHM, Algorithm.class);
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
        Algorithm algorithm = request.choice(ALGORITHM, Algorithm.class);
        Values values = request.find(Field.INPUT).isPresent()
                ? measured(request, algorithm, session)
                : given(request, algorithm, session);
        return session.compute(Timings.COMPUTE, execution -> layOut(values, algorithm, request, execution));
    }

    private static Answer layOut(Values values, Algorithm algorithm, Request request, Execution execution) {
        List<String> warnings = new ArrayList<>(values.warnings);
        Matrix squared =
                SquaredDistances.of(values.matrix, values.entries, warnings).reordered(values.order);
        Double gamma = null;
        if (algorithm == Algorithm.KERNEL_PCA && values.entries != SquaredDistances.Entries.SIMILARITIES) {
            gamma = request.find(GAMMA).orElse(SquaredDistances.defaultGamma(squared));
            squared = SquaredDistances.underGaussianKernel(squared, gamma);
        }
        int[] callerOrder = Permutations.inverse(values.order);
        ClassicalMds scaling = ClassicalMds.of(squared, execution);
        ClassicalMds.Bounds bounds = scaling.bounds();
        Nearest nearest = null;
        if (algorithm == Algorithm.NEAREST_EDM) {
            NearestEdm found = NearestEdm.to(squared, request.get(ITERATIONS), execution);
            scaling = ClassicalMds.of(found.squared(), execution);
            nearest = Nearest.of(found, squared, callerOrder);
            warnings.addAll(ComparisonAnswer.warningsAbout(found.convergence()));
        }
        int dimensions = request.get(DIMENSIONS);
        Matrix coordinates = scaling.coordinates(dimensions);
        double stress = ClassicalMds.stress(coordinates, squared, execution);
        return new Answer(
                request.find(Field.METHOD).orElse(null),
                request.find(Field.REASON).orElse(null),
                values.ids,
                coordinates.selectRows(callerOrder),
                scaling.eigenvalues(dimensions),
                stress,
                bounds,
                nearest,
                gamma,
                warnings);
    }

    private static void admit(int count, Algorithm algorithm, Request request, Session session) {
        if (count > MAX_ITEMS) {
            throw new Fault(
                    Fault.Code.TOO_LARGE, "A layout takes at most " + MAX_ITEMS + " items; send a sample of them.");
        }
        double n = count;
        session.admit(new Workload(
                4 * n * n * n * (algorithm == Algorithm.NEAREST_EDM ? 60 : 1),
                n * (96 * n + 32.0 * request.get(DIMENSIONS))));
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
                entries(method.isSimilarity(), request),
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
                entries(field.equals(KERNEL), request),
                IntStream.range(0, matrix.rows()).mapToObj(String::valueOf).toList(),
                Permutations.identity(matrix.rows()),
                List.of());
    }

    private static SquaredDistances.Entries entries(boolean similarity, Request request) {
        if (similarity) {
            return SquaredDistances.Entries.SIMILARITIES;
        }
        return request.get(SQUARED) ? SquaredDistances.Entries.SQUARED_DISTANCES : SquaredDistances.Entries.DISTANCES;
    }
}
