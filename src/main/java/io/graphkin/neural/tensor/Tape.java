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

/** One pass through a network, on one thread. It makes the tensors, and frees them all when it is closed. */
public class Tape implements AutoCloseable {
    /** What a pass is for. */
    public enum Purpose {
        /** Gradients are kept, and dropout and noise are on. */
        LEARNING,
        SCORING
    }

    private final NDManager manager;
    private final Parameters parameters;
    private final Purpose purpose;
    private final boolean doubles;
    private final SeededRandom random;
    private final Execution execution;
    private final Map<String, Tensor> weights = new TreeMap<>();
    private final Map<String, Matrix> statistics = new TreeMap<>();
    private final IdentityHashMap<Sparse, Tensor> sparse = new IdentityHashMap<>();
    private final Map<Double, Tensor> numbers = new HashMap<>();
    private int right;
    private int judged;

    public Tape(Parameters parameters, Purpose purpose, boolean doubles, SeededRandom random, Execution execution) {
        manager = Torch.open(purpose == Purpose.LEARNING);
        this.parameters = parameters;
        this.purpose = purpose;
        this.doubles = doubles;
        this.random = random;
        this.execution = execution;
    }

    /** Runs a trained network in doubles, and gives its result with the last axis as columns. */
    public static Matrix serve(Parameters parameters, Execution execution, Function<Tape, Tensor> network) {
        try (var tape = new Tape(parameters, Purpose.SCORING, true, new SeededRandom(0, 0), execution)) {
            return tape.read(network.apply(tape));
        }
    }

    public boolean learns() {
        return purpose == Purpose.LEARNING;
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
                this, manager.create(bytes(values), new Shape(shape), doubles ? DataType.FLOAT64 : DataType.FLOAT32));
    }

    Tensor number(double value) {
        return numbers.computeIfAbsent(value, key -> constant(new double[] {value}));
    }

    private ByteBuffer bytes(double[] values) {
        ByteBuffer buffer = manager.allocateDirect(Math.multiplyExact(values.length, doubles ? 8 : 4));
        if (doubles) {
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

    /** Independent draws. */
    public Tensor drawn(ToDoubleFunction<SeededRandom> law, long... shape) {
        double[] values = new double[Math.toIntExact(new Shape(shape).size())];
        Arrays.setAll(values, unused -> law.applyAsDouble(random));
        return constant(values, shape);
    }

    /** The weight of this name, whose entries begin as draws from {@code start}. */
    public Tensor weight(String name, int rows, int columns, ToDoubleFunction<SeededRandom> start) {
        Matrix matrix = parameters.get(name, rows, columns, start, execution);
        return weights.computeIfAbsent(name, key -> {
            Tensor tensor = constant(matrix);
            tensor.array().setRequiresGradient(learns());
            return tensor;
        });
    }

    /** A running statistic, which {@link #observe} moves and no gradient does. */
    Tensor statistic(String name, int columns, double start) {
        return constant(parameters.get(name, 1, columns, unused -> start, execution));
    }

    void observe(String name, Tensor value, double start) {
        Matrix seen = read(value);
        parameters.get(name, 1, seen.columns(), unused -> start, execution);
        statistics.put(name, seen);
    }

    /** What this pass saw of each running statistic. */
    public Map<String, Matrix> observed() {
        return statistics;
    }

    /** {@code dense} has two axes. */
    public Tensor times(Sparse matrix, Tensor dense) {
        execution.checkpoint();
        if (matrix.values().length == 0) {
            return constant(Matrix.zeros(matrix.rows(), dense.width()));
        }
        return sparse.computeIfAbsent(matrix, key -> coordinates(matrix, dense.size(0)))
                .matMul(dense);
    }

    /** DJL's {@code createCoo} frees the entries that its result points to; these live as long as the tape. */
    private Tensor coordinates(Sparse matrix, int columns) {
        int count = matrix.values().length;
        ByteBuffer places = manager.allocateDirect(Math.multiplyExact(16, count));
        for (int k = 0; k < count; k++) {
            places.putLong(8 * k, matrix.rowOf()[k]).putLong(8 * (count + k), matrix.columnOf()[k]);
        }
        return new Tensor(
                this,
                JniUtils.createSparseCoo(
                        (PtNDArray) manager.create(places, new Shape(2, count), DataType.INT64),
                        (PtNDArray) constant(matrix.values(), count).array(),
                        new Shape(matrix.rows(), columns)));
    }

    /** The same values, through which no gradient flows. */
    public Tensor frozen(Tensor tensor) {
        return tensor.stopGradient();
    }

    /** A number that a solver worked out from {@code tensor}, with the gradient that the solver gave. */
    public Tensor solved(Tensor tensor, double value, double[] gradient) {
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

    /** Counts one class that was guessed. */
    public void judge(boolean correct) {
        right += correct ? 1 : 0;
        judged++;
    }

    public int right() {
        return right;
    }

    public int judged() {
        return judged;
    }

    /** The gradient of a number by each weight that this pass used. */
    public Map<String, Matrix> gradients(Tensor loss) {
        backward(loss);
        Map<String, Matrix> gradients = new TreeMap<>();
        weights.forEach((name, weight) -> gradients.put(name, gradient(weight)));
        return gradients;
    }

    /** The gradient of a number by the entries of {@code input}. The tape must be one that learns. */
    public Matrix gradientAt(Matrix input, UnaryOperator<Tensor> function) {
        Tensor variable = constant(input);
        variable.array().setRequiresGradient(true);
        backward(function.apply(variable));
        return gradient(variable);
    }

    /** The native pass cannot pause, so it must not hold a core that a request waits for. */
    private void backward(Tensor loss) {
        execution.aside(() -> JniUtils.backward(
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
