package io.graphkin.neural.tensor;

/** The usual layers. Each acts on the last axis of its input, and stores its weights under the name it is given. */
public final class Layers {
    private static final double VARIANCE_FLOOR = 1e-5;

    private Layers() {}

    /** A linear map without a bias. The weights start from Glorot's uniform distribution. */
    public static Tensor linear(Tape tape, String name, Tensor input, int width) {
        double bound = Math.sqrt(6.0 / (input.width() + width));
        return input.matMul(
                tape.weight(name + ".weight", input.width(), width, random -> bound * (2 * random.nextDouble() - 1)));
    }

    /** A linear map with a bias, which starts at 0. */
    public static Tensor dense(Tape tape, String name, Tensor input, int width) {
        return linear(tape, name, input, width).add(tape.weight(name + ".bias", 1, width, unused -> 0));
    }

    /** A multilayer perceptron: {@code layers} hidden layers of one width with ReLU, then a linear output layer. */
    public static Tensor mlp(Tape tape, String name, Tensor input, int layers, int width, int outputs) {
        Tensor state = input;
        for (int layer = 0; layer < layers; layer++) {
            state = dense(tape, name + "." + layer, state, width).relu();
        }
        return dense(tape, name + ".out", state, outputs);
    }

    /** Layer normalisation (Ba, Kiros and Hinton, 2016). */
    public static Tensor layerNorm(Tape tape, String name, Tensor input) {
        Tensor centered = input.sub(input.mean(-1));
        return scaleAndShift(tape, name, centered, centered.mul(centered).mean(-1));
    }

    /**
     * Batch normalisation (Ioffe and Szegedy, 2015). Training uses the mean and variance of the batch. Evaluation uses
     * their running averages, so that no row depends on another.
     */
    public static Tensor batchNorm(Tape tape, String name, Tensor input) {
        int width = input.width();
        if (!tape.isTraining()) {
            return scaleAndShift(
                    tape,
                    name,
                    input.sub(tape.runningStatistic(name + ".mean", width, 0)),
                    tape.runningStatistic(name + ".variance", width, 1));
        }
        Tensor mean = input.mean(0);
        Tensor centered = input.sub(mean);
        Tensor variance = centered.mul(centered).mean(0);
        tape.recordBatchStatistic(name + ".mean", mean, 0);
        tape.recordBatchStatistic(name + ".variance", variance, 1);
        return scaleAndShift(tape, name, centered, variance);
    }

    private static Tensor scaleAndShift(Tape tape, String name, Tensor centered, Tensor variance) {
        int width = centered.width();
        return centered.div(variance.add(VARIANCE_FLOOR).sqrt())
                .mul(tape.weight(name + ".gain", 1, width, unused -> 1))
                .add(tape.weight(name + ".bias", 1, width, unused -> 0));
    }

    /** In training, sets each entry to 0 with probability {@code rate}, and scales the rest to keep the mean. */
    public static Tensor dropout(Tape tape, Tensor input, double rate) {
        if (!tape.isTraining() || rate <= 0) {
            return input;
        }
        return input.mul(tape.sample(random -> random.nextDouble() <= rate ? 0 : 1 / (1 - rate), input.shape()));
    }
}
