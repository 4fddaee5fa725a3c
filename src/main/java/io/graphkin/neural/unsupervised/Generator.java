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
 * A multilayer perceptron that turns Gaussian noise into points that are near a target distribution under some distance.
 *
 * <p>An adversary is a second perceptron f, which is trained to raise the loss. The distance is then taken between the points
 * {@code (y, tanh f(y))}. That map is injective, so only equal distributions are at distance 0 (Tran et al., 2025), and bounded,
 * so the adversary cannot win by scaling.
 *
 * <p>Cost: for each point, time and memory at most linear in the number of weights; for each batch, one sliced
 * distance.
 *
 * <p>Reference: Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025), section 5.
 *
 * @param noise the dimension of the noise
 * @param penalty the weight of the outputs' mean L1 norm, which keeps them near the origin
 * @param spherical whether the outputs are scaled to length 1
 * @param adversary the number of the adversary's outputs; 0 for none
 */
public record Generator(
        int noise,
        int layers,
        int width,
        int dimension,
        double penalty,
        boolean spherical,
        int adversary,
        PointSetLoss distance)
        implements Objective<WeightedPoint> {
    private static final String ADVERSARY = "adversary";

    private Tensor generate(Tape tape, Tensor draws) {
        Tensor points = Layers.mlp(tape, "generator", draws, layers, width, dimension);
        return spherical ? points.normalized() : points;
    }

    private Tensor lift(Tape tape, Tensor points) {
        return adversary == 0
                ? points
                : points.concat(
                        Layers.mlp(tape, ADVERSARY, points, 1, width, adversary).tanh(), 1);
    }

    /** The adversary climbs the gradient that the generator descends. */
    @Override
    public double learningRateFactor(String weight) {
        return weight.startsWith(ADVERSARY) ? -1 : 1;
    }

    @Override
    public Tensor loss(Tape tape, List<WeightedPoint> batch) {
        Tensor generated = generate(tape, tape.sample(SeededRandom::nextGaussian, batch.size(), noise));
        return distance.of(
                        tape,
                        lift(tape, generated),
                        lift(tape, tape.constant(WeightedPoint.rows(batch))),
                        WeightedPoint.masses(batch))
                .add(generated.abs().sum().mul(penalty / batch.size()));
    }

    public Matrix sample(ParameterStore trained, int count, SeededRandom random, Execution execution) {
        return Tape.infer(
                trained, execution, tape -> generate(tape, tape.constant(random.nextGaussians(count, noise))));
    }
}
