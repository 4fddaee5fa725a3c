package io.graphkin.neural.unsupervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.List;

/**
 * A multilayer perceptron that turns Gaussian noise into points with the shape of a target distribution, which may have
 * another dimension.
 *
 * <p>Cost: for each point, time and memory at most linear in the number of weights; for each batch, one sliced
 * distance.
 *
 * <p>Reference: Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025), section 5.
 *
 * @param noise the dimension of the noise
 * @param penalty the weight of the outputs' mean L1 norm, which keeps them near the origin
 */
public record Generator(int noise, int layers, int width, int dimension, double penalty, PointSetLoss distance)
        implements Objective<WeightedPoint> {
    private Tensor generate(Tape tape, Tensor draws) {
        return Layers.mlp(tape, "generator", draws, layers, width, dimension);
    }

    @Override
    public Tensor loss(Tape tape, List<WeightedPoint> batch) {
        Tensor generated = generate(tape, tape.sample(SeededRandom::nextGaussian, batch.size(), noise));
        return distance.of(tape, generated, tape.constant(WeightedPoint.rows(batch)), WeightedPoint.masses(batch))
                .add(generated.abs().sum().mul(penalty / batch.size()));
    }

    public Matrix sample(ParameterStore trained, int count, SeededRandom random, Execution execution) {
        return Tape.infer(
                trained, execution, tape -> generate(tape, tape.constant(random.nextGaussians(count, noise))));
    }
}
