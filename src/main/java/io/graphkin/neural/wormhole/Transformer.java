package io.graphkin.neural.wormhole;

import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Wormhole's encoder and decoder: blocks of self-attention without positional encodings, so that the order of the
 * points does not matter.
 *
 * <p>Cost: O(blocks n width (n + width + hidden)) time and O(blocks n (n heads + width + hidden)) memory, for a cloud
 * of n points.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole: Scalable Optimal Transport Distance with Transformers (2024).
 *
 * @param hidden the width of the hidden layer in each block's feed-forward network
 */
public record Transformer(int width, int blocks, int heads, int hidden) {
    /** The largest initial bias of the input layer, whose inputs lie in [-1, 1]. */
    private static final double INPUT_BIAS = 0.7;

    /**
     * One vector per cloud. The logarithm of a point's mass is added to its attention logits, so padding gets no
     * attention.
     */
    Tensor encode(Tape tape, List<Cloud> clouds) {
        int count = clouds.size();
        int maxSize = clouds.stream().mapToInt(Cloud::size).max().orElseThrow();
        int dimension = clouds.get(0).dimension();
        double[] points = new double[count * maxSize * dimension];
        double[] masses = new double[count * maxSize];
        for (int index = 0; index < count; index++) {
            Cloud cloud = clouds.get(index);
            System.arraycopy(
                    cloud.byAxis().transposed().values(),
                    0,
                    points,
                    index * maxSize * dimension,
                    cloud.size() * dimension);
            System.arraycopy(cloud.masses(), 0, masses, index * maxSize, cloud.size());
        }
        double[] logMasses = Arrays.stream(masses)
                .map(mass -> Math.max(Tensor.MASKED_LOGIT, StrictMath.log(mass)))
                .toArray();
        // Layer normalisation divides by a vector's length. Without a bias, that hides how far a point is from the
        // centre.
        Tensor state = Layers.linear(tape, "encoder.in", tape.constant(points, count, maxSize, dimension), width)
                .add(tape.weight("encoder.in.bias", 1, width, random -> INPUT_BIAS * (2 * random.nextDouble() - 1)));
        state = attentionBlocks(tape, "encoder", state, tape.constant(logMasses, count, 1, 1, maxSize));
        Tensor mean = tape.constant(masses, count, 1, maxSize).matMul(state).squeeze(1);
        return residualMlp(tape, "encoder.last", mean).div(Math.sqrt(width));
    }

    /** The result has the axes cloud, point and coordinate, and every coordinate lies in [-1, 1]. */
    Tensor decode(Tape tape, Tensor vectors, int size, int dimension) {
        Tensor state = Layers.dense(tape, "decoder.in", vectors.mul(Math.sqrt(width)), size * width)
                .reshape(-1, size, width);
        state = residualMlp(tape, "decoder.last", attentionBlocks(tape, "decoder", state, null));
        return Layers.dense(tape, "decoder.out", state, dimension).mul(0.5).tanh();
    }

    private Tensor residualMlp(Tape tape, String name, Tensor state) {
        return state.add(Layers.mlp(tape, name, state, 1, hidden, width));
    }

    private Tensor attentionBlocks(Tape tape, String prefix, Tensor start, @Nullable Tensor logMasses) {
        Tensor state = start;
        for (int block = 0; block < blocks; block++) {
            String name = prefix + "." + block;
            Tensor queries = splitHeads(Layers.dense(tape, name + ".query", state, width))
                    .div(Math.sqrt((double) width / heads));
            Tensor logits = queries.matMul(
                    splitHeads(Layers.linear(tape, name + ".key", state, width)).transposed());
            Tensor attended = (logMasses == null ? logits : logits.add(logMasses))
                    .softmax(3)
                    .matMul(splitHeads(Layers.dense(tape, name + ".value", state, width)));
            state = Layers.layerNorm(
                    tape, name + ".attended", state.add(attended.swapAxes(1, 2).reshape(state.shape())));
            state = Layers.layerNorm(tape, name + ".mixed", residualMlp(tape, name, state));
        }
        return state;
    }

    private Tensor splitHeads(Tensor state) {
        return state.reshape(state.size(0), state.size(1), heads, width / heads).swapAxes(1, 2);
    }

    public double[] encode(ParameterStore trained, Cloud cloud, Execution execution) {
        return Tape.infer(trained, execution, tape -> encode(tape, List.of(cloud)))
                .values();
    }

    public Matrix decode(ParameterStore trained, double[] vector, int size, int dimension, Execution execution) {
        return Tape.infer(trained, execution, tape -> decode(tape, tape.constant(Matrix.of(vector)), size, dimension));
    }
}
