package io.graphkin.learn;

import io.graphkin.data.WorkingMemory;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/**
 * Trains a support vector machine, with libsvm, or a nearest-neighbour predictor on any subset of the items of one
 * matrix. Thread-safe.
 *
 * <p>Cost: for n items, the kernel takes O(n^2) time and memory, once. Training a machine then takes roughly O(n^2) to
 * O(n^3) time.
 *
 * <p>Reference: Chang and Lin, LIBSVM: A Library for Support Vector Machines (2011).
 */
public final class PredictorTrainer implements Scorer {
    private static final double CACHE_MEGABYTES = 40;

    /** libsvm reports progress every thousand iterations, which is the only chance to call a checkpoint. */
    private static final ThreadLocal<Execution> RUNNING = ThreadLocal.withInitial(() -> Execution.UNBOUNDED);

    static {
        svm.svm_set_print_string_function(progress -> RUNNING.get().checkpoint());
    }

    /** A predictor and its support items, to which it needs a new item's distances or similarities. */
    public record TrainedPredictor(Predictor predictor, int[] support) {}

    private final Matrix values;
    private final boolean similarity;
    private final Targets targets;
    private final svm_node[][] rows;

    /** Computes the kernel of {@code learner}. The trainer can then train every learner that shares that kernel. */
    public PredictorTrainer(Matrix values, boolean similarity, Targets targets, Learner learner, Execution execution) {
        this.values = values;
        this.similarity = similarity;
        this.targets = targets;
        if (learner.type() != Learner.Type.KNN && !targets.isRegression()) {
            // Each pair of classes has a coefficient for each support item. This claims two such tables.
            double classes = targets.classes().size();
            execution.reserve(WorkingMemory.of(8 * classes * (classes + 1) * values.rows())
                    .bytes());
        }
        rows = new svm_node[learner.type() == Learner.Type.KNN ? 0 : values.rows()][];
        // libsvm needs an object for each entry. To save memory, entries that are equal after rounding to 17 bits share
        // one; that rounding is far below libsvm's tolerance.
        var nodes = new Int2ObjectOpenHashMap<svm_node>();
        for (int row = 0; row < rows.length; row++) {
            execution.checkpoint();
            rows[row] = new svm_node[rows.length + 1];
            rows[row][0] = node(row + 1);
            for (int column = 0; column < rows.length; column++) {
                double kernel = learner.kernel(values.get(row, column), similarity);
                if (Math.abs(kernel) > 1e30) {
                    throw new Fault(
                            Fault.Code.NUMERIC_RANGE, "The kernel's values are too large to learn from; normalise it.");
                }
                int rounded = (Float.floatToRawIntBits((float) kernel) + 0x40) & ~0x7F;
                rows[row][column + 1] = nodes.computeIfAbsent(rounded, (int bits) -> node(Float.intBitsToFloat(bits)));
            }
        }
    }

    /** A forecast for {@code trainings} runs on n items, spread over {@code threads} threads. */
    public static Workload workload(double n, double trainings, int threads) {
        double cache = Math.min(4 * n * n, CACHE_MEGABYTES * 0x1p20);
        return new Workload(trainings * (60 * n * n + 1e5), 4 * n * n + 40 * Math.min(n * n, 2e6) + threads * cache);
    }

    private static svm_node node(double value) {
        var node = new svm_node();
        node.value = value;
        return node;
    }

    public TrainedPredictor train(Learner learner, int[] items, Execution execution) {
        double[] weights = targets.classWeights(items, learner.balanced());
        double[] labels = Permutations.select(targets.values(), items);
        if (learner.type() == Learner.Type.KNN) {
            double[] votes = Arrays.stream(labels)
                    .map(label -> targets.isRegression() ? 1 : weights[(int) label])
                    .toArray();
            return new TrainedPredictor(
                    new Predictor(learner, similarity, targets.classes(), Matrix.of(labels, votes), new double[2]),
                    items);
        }
        var problem = new svm_problem();
        problem.l = items.length;
        problem.y = labels;
        problem.x = Arrays.stream(items).mapToObj(item -> rows[item]).toArray(svm_node[][]::new);
        RUNNING.set(execution);
        try {
            return extract(svm.svm_train(problem, parameters(learner, labels, weights)), learner, items);
        } finally {
            RUNNING.remove();
        }
    }

    private svm_parameter parameters(Learner learner, double[] labels, double[] weights) {
        var parameters = new svm_parameter();
        parameters.svm_type = targets.isRegression() ? svm_parameter.EPSILON_SVR : svm_parameter.C_SVC;
        parameters.kernel_type = svm_parameter.PRECOMPUTED;
        parameters.cache_size = CACHE_MEGABYTES;
        parameters.eps = 1e-3;
        parameters.shrinking = 1;
        parameters.C = learner.c();
        // Regression does not penalise errors within a tenth of the targets' standard deviation.
        parameters.p = 0.1 * Vectors.standardDeviation(labels);
        parameters.weight_label = Arrays.stream(labels)
                .filter(label -> !targets.isRegression())
                .mapToInt(label -> (int) label)
                .distinct()
                .toArray();
        parameters.weight = Permutations.select(weights, parameters.weight_label);
        parameters.nr_weight = parameters.weight.length;
        return parameters;
    }

    /**
     * Converts libsvm's model to a predictor. libsvm numbers the classes in order of appearance, and knows only those
     * that occur among the training items.
     */
    private TrainedPredictor extract(svm_model model, Learner learner, int[] items) {
        int[] support = model.l == 0
                ? new int[] {items[0]}
                : Arrays.stream(model.sv_indices).map(index -> items[index - 1]).toArray();
        if (targets.isRegression()) {
            return new TrainedPredictor(
                    new Predictor(
                            learner,
                            similarity,
                            List.of(),
                            Matrix.of(Arrays.copyOf(model.sv_coef[0], support.length)),
                            model.rho),
                    support);
        }
        int count = targets.classes().size();
        List<Integer> seenClasses = Arrays.stream(model.label).boxed().toList();
        int[] starts = IntStream.rangeClosed(0, seenClasses.size())
                .map(end -> Arrays.stream(model.nSV, 0, end).sum())
                .toArray();
        Matrix coefficients = Matrix.zeros(count * (count - 1) / 2, support.length);
        double[] offsets = new double[coefficients.rows()];
        for (int first = 0, row = 0; first < count; first++) {
            for (int second = first + 1; second < count; second++, row++) {
                int low = Math.min(seenClasses.indexOf(first), seenClasses.indexOf(second));
                int high = Math.max(seenClasses.indexOf(first), seenClasses.indexOf(second));
                if (low < 0) {
                    offsets[row] = seenClasses.contains(first) ? -1 : 1;
                    continue;
                }
                double sign = seenClasses.get(low) == first ? 1 : -1;
                int start = row * support.length;
                Loops.ACTIVE.addScaled(
                        sign,
                        model.sv_coef[high - 1],
                        starts[low],
                        coefficients.values(),
                        start + starts[low],
                        model.nSV[low]);
                Loops.ACTIVE.addScaled(
                        sign,
                        model.sv_coef[low],
                        starts[high],
                        coefficients.values(),
                        start + starts[high],
                        model.nSV[high]);
                offsets[row] = sign * model.rho[low * (2 * seenClasses.size() - low - 1) / 2 + high - low - 1];
            }
        }
        return new TrainedPredictor(
                new Predictor(learner, similarity, targets.classes(), coefficients, offsets), support);
    }

    @Override
    public double score(Learner learner, int[] training, int[] testing, Execution execution) {
        TrainedPredictor trained = train(learner, training, execution);
        return targets.score(
                testing,
                item -> trained.predictor.predict(
                        Arrays.stream(trained.support)
                                .mapToDouble(other -> values.get(item, other))
                                .toArray(),
                        targets.metric() == Score.ROC_AUC));
    }
}
