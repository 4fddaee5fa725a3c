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

/**
 * A network's weights by name. In training, a missing weight is initialised on first use, from the seed and its name.
 */
public final class ParameterStore {
    private final Map<String, Matrix> matrices;
    private final @Nullable Long seed;

    /**
     * The memory for one entry of a weight, with its gradient, its two moments, its best value so far, and their copies
     * in a checkpoint.
     */
    private static final double BYTES_IN_TRAINING = 120;

    private ParameterStore(Map<String, Matrix> matrices, @Nullable Long seed) {
        this.matrices = matrices;
        this.seed = seed;
    }

    /** For inference, where a missing weight is a fault. */
    public static ParameterStore trained(Map<String, Matrix> matrices) {
        return new ParameterStore(matrices, null);
    }

    /** For training. Weights that are initialised on first use are added to {@code matrices}. */
    public static ParameterStore initializing(Map<String, Matrix> matrices, long seed) {
        return new ParameterStore(matrices, seed);
    }

    /** A matrix that must be present already, such as one that describes the inputs or the outputs. */
    public Matrix matrix(String name) {
        Matrix matrix = matrices.get(name);
        require(matrix != null);
        return requireNonNull(matrix);
    }

    /**
     * Throws unless the weights fit. An imported model may hold anything, so a misfit is the caller's fault and not a
     * bug.
     */
    public static void require(boolean weightsFit) {
        if (!weightsFit) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "The model's weights do not fit its method.");
        }
    }

    Matrix getOrInitialize(
            String name, int rows, int columns, ToDoubleFunction<SeededRandom> initializer, Execution execution) {
        if (seed != null && !matrices.containsKey(name)) {
            execution.reserve(BYTES_IN_TRAINING * rows * columns);
            var random = new SeededRandom(seed, Hashes.of(name));
            Matrix initial = Matrix.zeros(rows, columns);
            Arrays.setAll(initial.values(), unused -> initializer.applyAsDouble(random));
            matrices.put(name, initial);
        }
        Matrix matrix = matrix(name);
        require(matrix.hasShape(rows, columns));
        return matrix;
    }
}
