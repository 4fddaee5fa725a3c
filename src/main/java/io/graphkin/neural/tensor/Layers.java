package io.graphkin.neural.tensor;

/** The usual layers. Each acts on the last axis, and keeps its weights under its name. */
public final class Layers {
    private static final double VARIANCE_FLOOR = 1e-5;

    private Layers() {}

    /** Without a bias. The weights start Glorot-uniform. */
    public static Tensor linear(Tape tape, String name, Tensor input, int width) {
        double bound = Math.sqrt(6.0 / (input.width() + width));
        return input.matMul(
                tape.weight(name + ".weight", input.width(), width, random -> bound * (2 * random.nextDouble() - 1)));
    }

    public static Tensor dense(Tape tape, String name, Tensor input, int width) {
        return linear(tape, name, input, width).add(tape.weight(name + ".bias", 1, width, unused -> 0));
    }

    /** {@code layers} dense layers of one width with ReLU, and then one of {@code outputs} without. */
    public static Tensor perceptron(Tape tape, String name, Tensor input, int layers, int width, int outputs) {
        Tensor state = input;
        for (int layer = 0; layer < layers; layer++) {
            state = dense(tape, name + "." + layer, state, width).relu();
        }
        return dense(tape, name + ".out", state, outputs);
    }

    public static Tensor layerNorm(Tape tape, String name, Tensor input) {
        Tensor gaps = input.sub(input.mean(-1));
        return rescaled(tape, name, gaps, gaps.mul(gaps).mean(-1));
    }

    /** Over the rows in learning; afterwards by running statistics, so that no row depends on another. */
    public static Tensor batchNorm(Tape tape, String name, Tensor input) {
        int width = input.width();
        if (!tape.learns()) {
            return rescaled(
                    tape,
                    name,
                    input.sub(tape.statistic(name + ".mean", width, 0)),
                    tape.statistic(name + ".variance", width, 1));
        }
        Tensor mean = input.mean(0);
        Tensor gaps = input.sub(mean);
        Tensor variance = gaps.mul(gaps).mean(0);
        tape.observe(name + ".mean", mean, 0);
        tape.observe(name + ".variance", variance, 1);
        return rescaled(tape, name, gaps, variance);
    }

    private static Tensor rescaled(Tape tape, String name, Tensor gaps, Tensor variance) {
        int width = gaps.width();
        return gaps.div(variance.add(VARIANCE_FLOOR).sqrt())
                .mul(tape.weight(name + ".gain", 1, width, unused -> 1))
                .add(tape.weight(name + ".bias", 1, width, unused -> 0));
    }

    public static Tensor dropout(Tape tape, Tensor input, double share) {
        return tape.learns() && share > 0
                ? input.mul(tape.drawn(random -> random.nextDouble() <= share ? 0 : 1 / (1 - share), input.shape()))
                : input;
    }
}
