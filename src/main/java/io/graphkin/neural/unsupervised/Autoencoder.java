package io.graphkin.neural.unsupervised;

import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.List;

/**
 * Two multilayer perceptrons that encode vectors and reconstruct them. The loss is the mean squared error of an entry,
 * plus {@code weight} times a sliced distance. If {@code spherical}, that is the distance of the codes from the uniform
 * distribution on the sphere; otherwise it is their distance from the input vectors.
 *
 * <p>Cost: for each vector, time and memory at most linear in the number of weights; for each batch, one sliced
 * distance.
 *
 * <p>Reference: Bonet et al., Spherical Sliced-Wasserstein (2023), equation 25; Sarkar et al., Relation-Aware Slicing
 * in Cross-Domain Alignment (2025), section 5.
 */
public record Autoencoder(int layers, int width, int dimension, boolean spherical, double weight, PointSetLoss distance)
        implements Objective<WeightedPoint> {
    private Tensor encode(Tape tape, Tensor vectors) {
        Tensor codes = Layers.mlp(tape, "encoder", vectors, layers, width, dimension);
        // A vector at the mean of the data can have the code 0, which has no direction without this shift.
        return spherical ? codes.add(1e-3).normalized() : codes;
    }

    private Tensor decode(Tape tape, Tensor codes, int length) {
        return Layers.mlp(tape, "decoder", codes, layers, width, length);
    }

    @Override
    public Tensor loss(Tape tape, List<WeightedPoint> batch) {
        Tensor vectors = tape.constant(WeightedPoint.rows(batch));
        Tensor codes = encode(tape, vectors);
        Tensor regulariser = spherical ? distance.fromUniform(tape, codes) : distance.of(tape, codes, vectors);
        return decode(tape, codes, vectors.width()).sub(vectors).square().mean().add(regulariser.mul(weight));
    }

    public double[] encode(ParameterStore trained, Matrix vector, Execution execution) {
        return Tape.infer(trained, execution, tape -> encode(tape, tape.constant(vector)))
                .values();
    }

    public Matrix decode(ParameterStore trained, double[] code, int length, Execution execution) {
        return Tape.infer(trained, execution, tape -> {
            Tensor codes = tape.constant(Matrix.of(code));
            return decode(tape, spherical ? codes.normalized() : codes, length);
        });
    }
}
