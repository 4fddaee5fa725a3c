package io.graphkin.neural.tensor;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A network's weights by name. In training, one that is missing is made on first use, from the seed and its name. */
public final class Parameters {
    private final Map<String, Matrix> matrices;
    private final @Nullable Long seed;

    /** An entry, with its gradient, its two moments, its best value so far, and their copies in a checkpoint. */
    private static final double BYTES_IN_TRAINING = 120;

    private Parameters(Map<String, Matrix> matrices, @Nullable Long seed) {
        this.matrices = matrices;
        this.seed = seed;
    }

    public static Parameters trained(Map<String, Matrix> matrices) {
        return new Parameters(matrices, null);
    }

    /** New weights are added to {@code matrices}. */
    public static Parameters growing(Map<String, Matrix> matrices, long seed) {
        return new Parameters(matrices, seed);
    }

    /** One that describes the inputs or the outputs, and is not trained. */
    public Matrix fixed(String name) {
        Matrix matrix = matrices.get(name);
        require(matrix != null);
        return requireNonNull(matrix);
    }

    /** An imported model may hold anything, so weights that do not fit are a fault and not a bug. */
    public static void require(boolean fitting) {
        if (!fitting) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "The model's weights do not fit its method.");
        }
    }

    Matrix get(String name, int rows, int columns, ToDoubleFunction<SeededRandom> start, Execution execution) {
        if (seed != null && !matrices.containsKey(name)) {
            execution.reserve(BYTES_IN_TRAINING * rows * columns);
            var random = new SeededRandom(seed, Hashes.of(name));
            Matrix made = Matrix.zeros(rows, columns);
            Arrays.setAll(made.values(), unused -> start.applyAsDouble(random));
            matrices.put(name, made);
        }
        Matrix matrix = fixed(name);
        require(matrix.hasShape(rows, columns));
        return matrix;
    }
}
