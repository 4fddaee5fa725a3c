package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;
import java.util.Map;

/**
 * What a network predicts: one of some classes, or with none a number, which it learns standardised.
 */
public record Head(int classes, double mean, double deviation) {
    private static final String WEIGHT = "output.head";

    public static Head fit(int classes, double[] targets) {
        double deviation = Vectors.deviation(targets);
        return classes > 0
                ? new Head(classes, 0, 1)
                : new Head(0, Vectors.sum(targets) / targets.length, deviation > 0 ? deviation : 1);
    }

    public static Head of(Parameters stored) {
        double[] values = stored.fixed(WEIGHT).values();
        Parameters.require(values.length == 3 && values[0] >= 0);
        return new Head((int) values[0], values[1], values[2]);
    }

    public Map<String, Matrix> toWeights() {
        return Map.of(WEIGHT, Matrix.of(new double[] {classes, mean, deviation}));
    }

    /** How many outputs the network needs. */
    int width() {
        return Math.max(1, classes);
    }

    /** The chance of each class, or the number. */
    public double[] answer(double[] outputs) {
        return classes > 0 ? Vectors.softmax(outputs, 1) : new double[] {mean + deviation * outputs[0]};
    }

    /** The mean squared error, or the mean cross-entropy of those examples that have a class. */
    Tensor loss(Tape tape, Tensor outputs, List<Example> batch) {
        if (classes == 0) {
            double[] wanted = batch.stream()
                    .mapToDouble(example -> (example.target() - mean) / deviation)
                    .toArray();
            return outputs.sub(tape.constant(wanted, wanted.length, 1)).square().mean();
        }
        Matrix guesses = tape.read(outputs);
        Matrix wanted = Matrix.zeros(batch.size(), classes);
        long known = batch.stream().filter(Example::isLabelled).count();
        for (int row = 0; row < batch.size(); row++) {
            if (batch.get(row).isLabelled()) {
                int target = (int) batch.get(row).target();
                wanted.set(row, target, 1.0 / (double) known);
                tape.judge(Vectors.indexOfLargest(guesses.row(row)) == target);
            }
        }
        return crossEntropy(tape, outputs, wanted);
    }

    static Tensor crossEntropy(Tape tape, Tensor outputs, Matrix wanted) {
        return outputs.logSoftmax(1).mul(tape.constant(wanted)).sum().neg();
    }
}
