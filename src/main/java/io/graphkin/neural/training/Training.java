package io.graphkin.neural.training;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Journal;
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
public final class Training<E> {
    /** A loss that has grown by this factor will not come back. */
    private static final double DIVERGENCE_FACTOR = 1e6;

    private static final double BATCH_NORM_MOMENTUM = 0.1;
    private static final int REPORTED_EPOCHS = 200;
    private static final long SPLIT_STREAM = Long.MIN_VALUE;

    private final Course<E> course;
    private final Schedule schedule;
    private final Execution execution;
    private final List<E> trainingSet;
    private final List<E> validationSet;
    private final Checkpoint state;
    private final Parameters parameters;

    private Training(Course<E> course, Schedule schedule, Checkpoint state, Execution execution) {
        this.course = course;
        this.schedule = schedule;
        this.state = state;
        this.execution = execution;
        parameters = Parameters.growing(state.weights(), schedule.seed());
        int size = course.examples().size();
        int heldOut = validationSize(course, schedule);
        List<E> ordered = course.heldOut() > 0 ? course.examples() : shuffled(course.examples(), SPLIT_STREAM);
        trainingSet = ordered.subList(0, size - heldOut);
        validationSet = ordered.subList(size - heldOut, size);
    }

    private static int validationSize(Course<?> course, Schedule schedule) {
        if (course.heldOut() > 0) {
            return course.heldOut();
        }
        int size = (int) (schedule.validationShare() * course.examples().size());
        // Some losses are defined on pairs, so a single example cannot serve for validation.
        return size < 2 ? 0 : size;
    }

    /** Returns the weights of the best epoch, together with the setup's fixed matrices and the {@link Curves}. */
    public static <E> Map<String, Matrix> run(
            Course<E> course, Schedule schedule, Journal journal, Execution execution) {
        Optional<byte[]> saved = journal.checkpoint();
        saved.ifPresent(blob -> execution.reserve(4.0 * blob.length));
        return new Training<>(course, schedule, saved.map(Checkpoint::of).orElseGet(Checkpoint::empty), execution)
                .run(journal);
    }

    private Map<String, Matrix> run(Journal journal) {
        Curves curves = state.curves();
        if (curves.rows().isEmpty()) {
            recordEpoch(evaluate(batches(trainingSet).get(0))[0]);
        }
        while (curves.lastEpoch() < schedule.epochs()
                && (schedule.patience() == 0 || curves.lastEpoch() - curves.bestEpoch() < schedule.patience())) {
            int epoch = curves.lastEpoch() + 1;
            try {
                recordEpoch(trainEpoch(epoch));
            } catch (Fault fault) {
                throw fault.code() == Fault.Code.NUMERIC_RANGE ? diverged(epoch) : fault;
            }
            journal.report((double) epoch / schedule.epochs(), () -> curves.sampled(REPORTED_EPOCHS), state::toBytes);
        }
        Map<String, Matrix> result = new TreeMap<>(course.fixed());
        result.putAll(state.weights());
        result.putAll(state.best());
        result.put(Curves.WEIGHT, curves.toMatrix());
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
        Curves curves = state.curves();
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
            state.weights().forEach((name, weight) -> state.best().put(name, weight.copy()));
        }
    }

    private List<E> shuffled(List<E> examples, long stream) {
        return Arrays.stream(new SeededRandom(schedule.seed(), stream).nextPermutation(examples.size()))
                .mapToObj(examples::get)
                .toList();
    }

    /** The batches have nearly equal sizes, since a small last one would give noisy statistics. */
    private List<List<E>> batches(List<E> examples) {
        long size = examples.size();
        int count = Ranges.count(examples.size(), schedule.batchSize());
        return IntStream.range(0, count)
                .mapToObj(k -> examples.subList((int) (size * k / count), (int) (size * (k + 1) / count)))
                .toList();
    }

    private Tape tape(Tape.Purpose purpose, long step) {
        return new Tape(
                parameters,
                purpose,
                course.objective().needsDoubles(),
                new SeededRandom(schedule.seed(), step),
                execution);
    }

    /** The mean loss, and the accuracy if the network predicts classes. Every evaluation draws the same noise. */
    private double[] evaluate(List<E> examples) {
        double loss = 0;
        double correct = 0;
        double predicted = 0;
        for (List<E> batch : batches(examples)) {
            try (Tape tape = tape(Tape.Purpose.SCORING, 0)) {
                loss += tape.read(course.objective().loss(tape, batch)).get(0, 0) * batch.size() / examples.size();
                correct += tape.right();
                predicted += tape.judged();
            }
        }
        return predicted == 0 ? new double[] {loss} : new double[] {loss, correct / predicted};
    }

    private double trainEpoch(int epoch) {
        List<List<E>> batches = batches(shuffled(trainingSet, -epoch));
        long step = (epoch - 1L) * batches.size();
        double meanLoss = 0;
        for (List<E> batch : batches) {
            try (Tape tape = tape(Tape.Purpose.LEARNING, ++step)) {
                Tensor loss = course.objective().loss(tape, batch);
                meanLoss += tape.read(loss).get(0, 0) * batch.size() / trainingSet.size();
                applyGradients(tape.gradients(loss), schedule.rateIn(epoch), step);
                tape.observed()
                        .forEach((name, batchValue) ->
                                Vectors.mix(parameters.fixed(name).values(), batchValue.values(), BATCH_NORM_MOMENTUM));
            }
        }
        return meanLoss;
    }

    private void applyGradients(Map<String, Matrix> gradients, double rate, long step) {
        double norm = Math.sqrt(gradients.values().stream()
                .mapToDouble(gradient -> Vectors.dot(gradient.values(), gradient.values()))
                .sum());
        gradients.forEach((name, gradient) -> {
            double[] weight = parameters.fixed(name).values();
            Function<String, Matrix> zeros = unused -> Matrix.zeros(gradient.rows(), gradient.columns());
            if (schedule.clip() > 0 && norm > schedule.clip()) {
                Vectors.scale(gradient.values(), schedule.clip() / norm);
            }
            Vectors.addScaled(schedule.weightDecay(), weight, gradient.values());
            schedule.optimizer()
                    .move(
                            weight,
                            gradient.values(),
                            state.means().computeIfAbsent(name, zeros).values(),
                            state.squares().computeIfAbsent(name, zeros).values(),
                            rate * course.objective().pace(name),
                            step);
        });
    }
}
