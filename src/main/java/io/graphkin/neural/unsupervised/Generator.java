package io.graphkin.neural.unsupervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Parameters;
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
public record Generator(int noise, int layers, int width, int dimension, double penalty, SetLoss distance)
        implements Objective<Point> {
    private Tensor generate(Tape tape, Tensor draws) {
        return Layers.perceptron(tape, "generator", draws, layers, width, dimension);
    }

    @Override
    public Tensor loss(Tape tape, List<Point> batch) {
        Tensor generated = generate(tape, tape.drawn(SeededRandom::nextGaussian, batch.size(), noise));
        return distance.of(tape, generated, tape.constant(Point.rows(batch)), Point.masses(batch))
                .add(generated.abs().sum().mul(penalty / batch.size()));
    }

    public Matrix sample(Parameters trained, int count, SeededRandom random, Execution execution) {
        return Tape.serve(
                trained, execution, tape -> generate(tape, tape.constant(random.nextGaussians(count, noise))));
    }
}
