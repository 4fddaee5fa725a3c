package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;
import java.util.Map;

/**
 * What a network predicts: a class, or a number if {@code classes} is 0. Numbers are learnt after standardising them
 * with {@code mean} and {@code deviation}.
 */
public record PredictionHead(int classes, double mean, double deviation) {
    private static final String WEIGHT_NAME = "output.head";

    public static PredictionHead fit(int classes, double[] targets) {
        if (classes > 0) {
            return new PredictionHead(classes, 0, 1);
        }
        double deviation = Vectors.standardDeviation(targets);
        return new PredictionHead(0, Vectors.sum(targets) / targets.length, deviation > 0 ? deviation : 1);
    }

    public static PredictionHead of(ParameterStore stored) {
        double[] values = stored.matrix(WEIGHT_NAME).values();
        ParameterStore.require(values.length == 3 && values[0] >= 0);
        return new PredictionHead((int) values[0], values[1], values[2]);
    }

    public Map<String, Matrix> toWeights() {
        return Map.of(WEIGHT_NAME, Matrix.of(new double[] {classes, mean, deviation}));
    }

    /** How many outputs the network needs. */
    int outputCount() {
        return Math.max(1, classes);
    }

    /** Turns the network's outputs into the probability of each class, or into the number in its original units. */
    public double[] toPrediction(double[] outputs) {
        return classes > 0 ? Vectors.softmax(outputs, 1) : new double[] {mean + deviation * outputs[0]};
    }

    /** The mean squared error, or the mean cross-entropy of those examples that have a class. */
    Tensor loss(Tape tape, Tensor outputs, List<SupervisedExample> batch) {
        if (classes == 0) {
            double[] targets = batch.stream()
                    .mapToDouble(example -> (example.target() - mean) / deviation)
                    .toArray();
            return outputs.sub(tape.constant(targets, targets.length, 1))
                    .square()
                    .mean();
        }
        Matrix logits = tape.read(outputs);
        Matrix targets = Matrix.zeros(batch.size(), classes);
        long labelled = batch.stream().filter(SupervisedExample::isLabelled).count();
        for (int row = 0; row < batch.size(); row++) {
            if (batch.get(row).isLabelled()) {
                int target = (int) batch.get(row).target();
                targets.set(row, target, 1.0 / (double) labelled);
                tape.recordPrediction(Vectors.argmax(logits.row(row)) == target);
            }
        }
        return crossEntropy(tape, outputs, targets);
    }

    static Tensor crossEntropy(Tape tape, Tensor outputs, Matrix targets) {
        return outputs.logSoftmax(1).mul(tape.constant(targets)).sum().neg();
    }
}
