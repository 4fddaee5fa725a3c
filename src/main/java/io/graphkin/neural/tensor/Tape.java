package io.graphkin.neural.tensor;

import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Records one pass through a network for automatic differentiation, on one thread. It creates the tensors, and frees
 * them all when it is closed.
 */
public class Tape implements AutoCloseable {
    /** Whether a pass trains the network or only evaluates it. */
    public enum PassMode {
        /** Gradients are kept, and dropout and noise are on. */
        TRAINING,
        /** No gradients are kept, and dropout is off. */
        EVALUATION
    }

    private final NDManager manager;
    private final ParameterStore parameters;
    private final PassMode passMode;
    private final boolean doublePrecision;
    private final SeededRandom random;
    private final Execution execution;
    private final Map<String, Tensor> weights = new TreeMap<>();
    private final Map<String, Matrix> statistics = new TreeMap<>();
    private final IdentityHashMap<CooMatrix, Tensor> sparseTensors = new IdentityHashMap<>();
    private final Map<Double, Tensor> scalars = new HashMap<>();
    private int correctPredictions;
    private int totalPredictions;

    public Tape(
            ParameterStore parameters,
            PassMode passMode,
            boolean doublePrecision,
            SeededRandom random,
            Execution execution) {
        manager = Torch.open(passMode == PassMode.TRAINING);
        this.parameters = parameters;
        this.passMode = passMode;
        this.doublePrecision = doublePrecision;
        this.random = random;
        this.execution = execution;
    }

    /** Runs a trained network in double precision, and returns its result with the last axis as columns. */
    public static Matrix infer(ParameterStore parameters, Execution execution, Function<Tape, Tensor> network) {
        try (var tape = new Tape(parameters, PassMode.EVALUATION, true, new SeededRandom(0, 0), execution)) {
            return tape.read(network.apply(tape));
        }
    }

    public boolean isTraining() {
        return passMode == PassMode.TRAINING;
    }

    public SeededRandom random() {
        return random;
    }

    public Execution execution() {
        return execution;
    }

    public Tensor constant(double[] values, long... shape) {
        execution.checkpoint();
        return new Tensor(
                this,
                manager.create(
                        toBuffer(values), new Shape(shape), doublePrecision ? DataType.FLOAT64 : DataType.FLOAT32));
    }

    Tensor scalar(double value) {
        return scalars.computeIfAbsent(value, key -> constant(new double[] {value}));
    }

    private ByteBuffer toBuffer(double[] values) {
        ByteBuffer buffer = manager.allocateDirect(Math.multiplyExact(values.length, doublePrecision ? 8 : 4));
        if (doublePrecision) {
            buffer.asDoubleBuffer().put(values);
        } else {
            for (int i = 0; i < values.length; i++) {
                buffer.putFloat(4 * i, (float) values[i]);
            }
        }
        return buffer;
    }

    public Tensor constant(Matrix matrix) {
        return constant(matrix.values(), matrix.rows(), matrix.columns());
    }

    /** A tensor of independent samples from a distribution. */
    public Tensor sample(ToDoubleFunction<SeededRandom> distribution, long... shape) {
        double[] values = new double[Math.toIntExact(new Shape(shape).size())];
        Arrays.setAll(values, unused -> distribution.applyAsDouble(random));
        return constant(values, shape);
    }

    /** The weight of this name. If it is new, its entries are drawn from {@code initializer}. */
    public Tensor weight(String name, int rows, int columns, ToDoubleFunction<SeededRandom> initializer) {
        Matrix matrix = parameters.getOrInitialize(name, rows, columns, initializer, execution);
        return weights.computeIfAbsent(name, key -> {
            Tensor tensor = constant(matrix);
            tensor.array().setRequiresGradient(isTraining());
            return tensor;
        });
    }

    /** A running statistic of batch normalisation. It is updated through {@link #recordBatchStatistic}, and not by gradients. */
    Tensor runningStatistic(String name, int columns, double initialValue) {
        return constant(parameters.getOrInitialize(name, 1, columns, unused -> initialValue, execution));
    }

    /** Records this batch's value of a running statistic. */
    void recordBatchStatistic(String name, Tensor value, double initialValue) {
        Matrix batchValue = read(value);
        parameters.getOrInitialize(name, 1, batchValue.columns(), unused -> initialValue, execution);
        statistics.put(name, batchValue);
    }

    /** This batch's value of each running statistic, by name. */
    public Map<String, Matrix> batchStatistics() {
        return statistics;
    }

    /** The product of a sparse matrix and a tensor with two axes. */
    public Tensor sparseMatMul(CooMatrix matrix, Tensor dense) {
        execution.checkpoint();
        if (matrix.values().length == 0) {
            return constant(Matrix.zeros(matrix.rows(), dense.width()));
        }
        return sparseTensors
                .computeIfAbsent(matrix, key -> toCooTensor(matrix, dense.size(0)))
                .matMul(dense);
    }

    /**
     * DJL's {@code createCoo} frees the entries that its result points to, so this creates ones that live as long as
     * the tape.
     */
    private Tensor toCooTensor(CooMatrix matrix, int columns) {
        int count = matrix.values().length;
        ByteBuffer indices = manager.allocateDirect(Math.multiplyExact(16, count));
        for (int k = 0; k < count; k++) {
            indices.putLong(8 * k, matrix.rowIndices()[k]).putLong(8 * (count + k), matrix.columnIndices()[k]);
        }
        return new Tensor(
                this,
                JniUtils.createSparseCoo(
                        (PtNDArray) manager.create(indices, new Shape(2, count), DataType.INT64),
                        (PtNDArray) constant(matrix.values(), count).array(),
                        new Shape(matrix.rows(), columns)));
    }

    /** The same values, through which no gradient flows. The gradient tests override this to let it through. */
    public Tensor detach(Tensor tensor) {
        return tensor.stopGradient();
    }

    /**
     * A scalar function of {@code tensor} whose value and gradient were computed outside the tape, usually by a solver.
     */
    public Tensor withCustomGradient(Tensor tensor, double value, double[] gradient) {
        return tensor.sub(tensor.stopGradient())
                .mul(constant(gradient, tensor.shape()))
                .sum()
                .add(value);
    }

    /** The values, with the last axis as columns. Throws if any has overflowed. */
    public Matrix read(Tensor tensor) {
        double[] values =
                tensor.array().stopGradient().toType(DataType.FLOAT64, false).toDoubleArray();
        for (double value : values) {
            if (!(Math.abs(value) < 1e100)) {
                throw new Fault(
                        Fault.Code.NUMERIC_RANGE,
                        "The network's numbers overflowed; send items on the scale of those it learnt from.");
            }
        }
        int columns = tensor.shape().length == 0 ? 1 : tensor.width();
        return new Matrix(values.length / columns, columns, values);
    }

    /** Counts one predicted class towards the accuracy. */
    public void recordPrediction(boolean correct) {
        correctPredictions += correct ? 1 : 0;
        totalPredictions++;
    }

    public int correctPredictions() {
        return correctPredictions;
    }

    public int totalPredictions() {
        return totalPredictions;
    }

    /** The gradient of a scalar loss with respect to each weight that this pass used. */
    public Map<String, Matrix> gradients(Tensor loss) {
        backward(loss);
        Map<String, Matrix> gradients = new TreeMap<>();
        weights.forEach((name, weight) -> gradients.put(name, gradient(weight)));
        return gradients;
    }

    /** The gradient of a scalar function with respect to {@code input}. The tape must be in training mode. */
    public Matrix gradientAt(Matrix input, UnaryOperator<Tensor> function) {
        Tensor variable = constant(input);
        variable.array().setRequiresGradient(true);
        backward(function.apply(variable));
        return gradient(variable);
    }

    /** The native pass cannot pause, so it must not hold a core that a request waits for. */
    private void backward(Tensor loss) {
        execution.withoutCore(() -> JniUtils.backward(
                (PtNDArray) loss.array(), (PtNDArray) loss.array().onesLike(), false, false));
    }

    private Matrix gradient(Tensor variable) {
        return read(new Tensor(this, variable.array().getGradient()));
    }

    @Override
    public void close() {
        manager.close();
    }
}
