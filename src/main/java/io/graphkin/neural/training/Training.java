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
 * The one training loop. Every random choice follows from the seed and the number of the step, so a run that resumes
 * from a checkpoint ends with the same weights as one that never stopped.
 */
public final class Training<E> {
    /** A loss that has grown by this factor will not come back. */
    private static final double DIVERGED = 1e6;

    private static final double STATISTIC_RATE = 0.1;
    private static final int REPORTED_EPOCHS = 200;
    private static final long SPLIT_STREAM = Long.MIN_VALUE;

    private final Course<E> course;
    private final Schedule schedule;
    private final Execution execution;
    private final List<E> training;
    private final List<E> validation;
    private final Checkpoint state;
    private final Parameters parameters;

    private Training(Course<E> course, Schedule schedule, Checkpoint state, Execution execution) {
        this.course = course;
        this.schedule = schedule;
        this.state = state;
        this.execution = execution;
        parameters = Parameters.growing(state.weights(), schedule.seed());
        int size = course.examples().size();
        int shared = (int) (schedule.validationShare() * size);
        // Some losses are about pairs, so one example cannot validate.
        int held = course.heldOut() > 0 ? course.heldOut() : shared < 2 ? 0 : shared;
        List<E> ordered = course.heldOut() > 0 ? course.examples() : shuffled(course.examples(), SPLIT_STREAM);
        training = ordered.subList(0, size - held);
        validation = ordered.subList(size - held, size);
    }

    /** The weights of the best epoch, with the course's fixed matrices and the {@link Curves}. */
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
            close(score(batches(training).get(0))[0]);
        }
        while (curves.lastEpoch() < schedule.epochs()
                && (schedule.patience() == 0 || curves.lastEpoch() - curves.bestEpoch() < schedule.patience())) {
            int epoch = curves.lastEpoch() + 1;
            try {
                close(learn(epoch));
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

    /** Records an epoch. */
    private void close(double loss) {
        Curves curves = state.curves();
        if (!curves.rows().isEmpty()
                && loss > DIVERGED * (1 + Math.abs(curves.rows().get(0)[0]))) {
            throw diverged(curves.lastEpoch() + 1);
        }
        curves.rows()
                .add(DoubleStream.concat(
                                DoubleStream.of(loss),
                                validation.isEmpty() ? DoubleStream.empty() : Arrays.stream(score(validation)))
                        .toArray());
        if (!validation.isEmpty() && curves.bestEpoch() == curves.lastEpoch()) {
            state.weights().forEach((name, weight) -> state.best().put(name, weight.copy()));
        }
    }

    private List<E> shuffled(List<E> examples, long stream) {
        return Arrays.stream(new SeededRandom(schedule.seed(), stream).nextPermutation(examples.size()))
                .mapToObj(examples::get)
                .toList();
    }

    /** Of nearly equal sizes, since a small last one would give noisy statistics. */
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

    /** The mean loss, and the accuracy if the network guesses classes. The noise is the same each time. */
    private double[] score(List<E> examples) {
        double loss = 0;
        double right = 0;
        double judged = 0;
        for (List<E> batch : batches(examples)) {
            try (Tape tape = tape(Tape.Purpose.SCORING, 0)) {
                loss += tape.read(course.objective().loss(tape, batch)).get(0, 0) * batch.size() / examples.size();
                right += tape.right();
                judged += tape.judged();
            }
        }
        return judged == 0 ? new double[] {loss} : new double[] {loss, right / judged};
    }

    private double learn(int epoch) {
        List<List<E>> batches = batches(shuffled(training, -epoch));
        long step = (epoch - 1L) * batches.size();
        double mean = 0;
        for (List<E> batch : batches) {
            try (Tape tape = tape(Tape.Purpose.LEARNING, ++step)) {
                Tensor loss = course.objective().loss(tape, batch);
                mean += tape.read(loss).get(0, 0) * batch.size() / training.size();
                descend(tape.gradients(loss), schedule.rateIn(epoch), step);
                tape.observed()
                        .forEach((name, seen) ->
                                Vectors.mix(parameters.fixed(name).values(), seen.values(), STATISTIC_RATE));
            }
        }
        return mean;
    }

    private void descend(Map<String, Matrix> gradients, double rate, long step) {
        double length = Math.sqrt(gradients.values().stream()
                .mapToDouble(gradient -> Vectors.dot(gradient.values(), gradient.values()))
                .sum());
        gradients.forEach((name, gradient) -> {
            double[] weight = parameters.fixed(name).values();
            Function<String, Matrix> zeros = unused -> Matrix.zeros(gradient.rows(), gradient.columns());
            if (schedule.clip() > 0 && length > schedule.clip()) {
                Vectors.scale(gradient.values(), schedule.clip() / length);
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
