package io.graphkin.neural.training;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.ProgressTracker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The training loop of all networks: mini-batch gradient descent with early stopping. Every random choice follows from
 * the seed and the number of the step, so a run that resumes from a checkpoint ends with the same weights as one that
 * never stopped.
 *
 * <p>Cost: each epoch takes a forward and a backward pass over the training examples, and a forward pass over the
 * validation examples. Memory holds the tensors of one batch and a few copies of the weights.
 */
public final class TrainingLoop<E> {
    /** A loss that has grown by this factor will not come back. */
    private static final double DIVERGENCE_FACTOR = 1e6;

    private static final double BATCH_NORM_MOMENTUM = 0.1;
    private static final int REPORTED_EPOCHS = 200;
    private static final long SPLIT_STREAM = Long.MIN_VALUE;

    private final TrainingSetup<E> trainingSetup;
    private final TrainingSettings trainingSettings;
    private final Execution execution;
    private final List<E> trainingSet;
    private final List<E> validationSet;
    private final Checkpoint state;
    private final ParameterStore parameters;

    private TrainingLoop(
            TrainingSetup<E> trainingSetup, TrainingSettings trainingSettings, Checkpoint state, Execution execution) {
        this.trainingSetup = trainingSetup;
        this.trainingSettings = trainingSettings;
        this.state = state;
        this.execution = execution;
        parameters = ParameterStore.initializing(state.weights(), trainingSettings.seed());
        int size = trainingSetup.examples().size();
        int heldOut = validationSize(trainingSetup, trainingSettings);
        List<E> ordered = trainingSetup.heldOut() > 0
                ? trainingSetup.examples()
                : shuffled(trainingSetup.examples(), SPLIT_STREAM);
        trainingSet = ordered.subList(0, size - heldOut);
        validationSet = ordered.subList(size - heldOut, size);
    }

    private static int validationSize(TrainingSetup<?> trainingSetup, TrainingSettings trainingSettings) {
        if (trainingSetup.heldOut() > 0) {
            return trainingSetup.heldOut();
        }
        int size = (int)
                (trainingSettings.validationShare() * trainingSetup.examples().size());
        // Some losses are defined on pairs, so a single example cannot serve for validation.
        return size < 2 ? 0 : size;
    }

    /** Returns the weights of the best epoch, together with the setup's fixed matrices and the {@link LearningCurves}. */
    public static <E> Map<String, Matrix> run(
            TrainingSetup<E> trainingSetup,
            TrainingSettings trainingSettings,
            ProgressTracker progressTracker,
            Execution execution) {
        Optional<byte[]> saved = progressTracker.checkpoint();
        saved.ifPresent(blob -> execution.reserve(4.0 * blob.length));
        return new TrainingLoop<>(
                        trainingSetup,
                        trainingSettings,
                        saved.map(Checkpoint::of).orElseGet(Checkpoint::empty),
                        execution)
                .run(progressTracker);
    }

    private Map<String, Matrix> run(ProgressTracker progressTracker) {
        LearningCurves curves = state.curves();
        if (curves.rows().isEmpty()) {
            recordEpoch(evaluate(batches(trainingSet).get(0))[0]);
        }
        while (curves.lastEpoch() < trainingSettings.epochs()
                && (trainingSettings.patience() == 0
                        || curves.lastEpoch() - curves.bestEpoch() < trainingSettings.patience())) {
            int epoch = curves.lastEpoch() + 1;
            try {
                recordEpoch(trainEpoch(epoch));
            } catch (Fault fault) {
                throw fault.code() == Fault.Code.NUMERIC_RANGE ? diverged(epoch) : fault;
            }
            progressTracker.report(
                    (double) epoch / trainingSettings.epochs(),
                    () -> curves.downsampled(REPORTED_EPOCHS),
                    state::toBytes);
        }
        Map<String, Matrix> result = new TreeMap<>(trainingSetup.fixedMatrices());
        result.putAll(state.weights());
        result.putAll(state.bestWeights());
        result.put(LearningCurves.WEIGHT_NAME, curves.toMatrix());
        return result;
    }

    private static Fault diverged(int epoch) {
        return new Fault(
                Fault.Code.NUMERIC_RANGE,
                "The loss diverged in epoch " + epoch + "; lower rate, or set clip.",
                "/params/rate");
    }

    /** Adds an epoch to the curves, and keeps its weights if they are the best so far. */
    private void recordEpoch(double loss) {
        LearningCurves curves = state.curves();
        if (!curves.rows().isEmpty()
                && loss > DIVERGENCE_FACTOR * (1 + Math.abs(curves.rows().get(0)[0]))) {
            throw diverged(curves.lastEpoch() + 1);
        }
        curves.rows()
                .add(DoubleStream.concat(
                                DoubleStream.of(loss),
                                validationSet.isEmpty() ? DoubleStream.empty() : Arrays.stream(evaluate(validationSet)))
                        .toArray());
        if (!validationSet.isEmpty() && curves.bestEpoch() == curves.lastEpoch()) {
            state.weights().forEach((name, weight) -> state.bestWeights().put(name, weight.copy()));
        }
    }

    private List<E> shuffled(List<E> examples, long stream) {
        return Arrays.stream(new SeededRandom(trainingSettings.seed(), stream).nextPermutation(examples.size()))
                .mapToObj(examples::get)
                .toList();
    }

    /** The batches have nearly equal sizes, since a small last one would give noisy statistics. */
    private List<List<E>> batches(List<E> examples) {
        long size = examples.size();
        int count = Ranges.count(examples.size(), trainingSettings.batchSize());
        return IntStream.range(0, count)
                .mapToObj(k -> examples.subList((int) (size * k / count), (int) (size * (k + 1) / count)))
                .toList();
    }

    private Tape tape(Tape.PassMode passMode, long step) {
        return new Tape(
                parameters,
                passMode,
                trainingSetup.objective().needsDoubles(),
                new SeededRandom(trainingSettings.seed(), step),
                execution);
    }

    /** The mean loss, and the accuracy if the network predicts classes. Every evaluation draws the same noise. */
    private double[] evaluate(List<E> examples) {
        double loss = 0;
        double correct = 0;
        double predicted = 0;
        for (List<E> batch : batches(examples)) {
            try (Tape tape = tape(Tape.PassMode.EVALUATION, 0)) {
                loss += tape.read(trainingSetup.objective().loss(tape, batch)).get(0, 0)
                        * batch.size()
                        / examples.size();
                correct += tape.correctPredictions();
                predicted += tape.totalPredictions();
            }
        }
        return predicted == 0 ? new double[] {loss} : new double[] {loss, correct / predicted};
    }

    private double trainEpoch(int epoch) {
        List<List<E>> batches = batches(shuffled(trainingSet, -epoch));
        long step = (epoch - 1L) * batches.size();
        double meanLoss = 0;
        for (List<E> batch : batches) {
            try (Tape tape = tape(Tape.PassMode.TRAINING, ++step)) {
                Tensor loss = trainingSetup.objective().loss(tape, batch);
                meanLoss += tape.read(loss).get(0, 0) * batch.size() / trainingSet.size();
                applyGradients(tape.gradients(loss), trainingSettings.learningRateAt(epoch), step);
                tape.batchStatistics()
                        .forEach((name, batchValue) -> Vectors.interpolate(
                                parameters.matrix(name).values(), batchValue.values(), BATCH_NORM_MOMENTUM));
            }
        }
        return meanLoss;
    }

    private void applyGradients(Map<String, Matrix> gradients, double rate, long step) {
        double norm = Math.sqrt(gradients.values().stream()
                .mapToDouble(gradient -> Vectors.dot(gradient.values(), gradient.values()))
                .sum());
        gradients.forEach((name, gradient) -> {
            double[] weight = parameters.matrix(name).values();
            Function<String, Matrix> zeros = unused -> Matrix.zeros(gradient.rows(), gradient.columns());
            if (trainingSettings.maxGradientNorm() > 0 && norm > trainingSettings.maxGradientNorm()) {
                Vectors.scale(gradient.values(), trainingSettings.maxGradientNorm() / norm);
            }
            Vectors.addScaled(trainingSettings.weightDecay(), weight, gradient.values());
            trainingSettings
                    .optimizer()
                    .update(
                            weight,
                            gradient.values(),
                            state.firstMoments().computeIfAbsent(name, zeros).values(),
                            state.secondMoments().computeIfAbsent(name, zeros).values(),
                            rate * trainingSetup.objective().learningRateFactor(name),
                            step);
        });
    }
}
