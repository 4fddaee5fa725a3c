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
import java.util.Set;

/**
 * Two multilayer perceptrons that encode vectors and reconstruct them. The loss is the mean squared error of an entry,
 * plus {@code weight} times the distance of a batch's codes from their {@link Target}.
 *
 * <p>Cost: for each vector, time and memory at most linear in the number of weights; for each batch, one sliced
 * distance.
 *
 * <p>Reference: Bonet et al., Spherical Sliced-Wasserstein (2023), equation 25; Sarkar et al., Relation-Aware Slicing
 * in Cross-Domain Alignment (2025), section 5.
 *
 * @param priorDistance trains the learnt prior, if there is one
 */
public record Autoencoder(
        int layers,
        int width,
        int dimension,
        Target target,
        double weight,
        PointSetLoss distance,
        PointSetLoss priorDistance)
        implements Objective<WeightedPoint> {
    private static final String PRIOR = "prior";

    /** What the codes are compared with. */
    public enum Target {
        /** A sample of the standard normal distribution. */
        GAUSSIAN,
        /** The uniform distribution on the sphere. The codes are unit vectors. */
        SPHERE,
        /** The input vectors. A third perceptron then learns the prior: to turn noise into codes like those of the data. */
        INPUTS
    }

    private Tensor encode(Tape tape, Tensor vectors) {
        Tensor codes = Layers.mlp(tape, "encoder", vectors, layers, width, dimension);
        // A vector at the mean of the data can have the code 0, which has no direction without this shift.
        return target == Target.SPHERE ? codes.add(1e-3).normalized() : codes;
    }

    private Tensor decode(Tape tape, Tensor codes, int length) {
        return Layers.mlp(tape, "decoder", codes, layers, width, length);
    }

    @Override
    public Tensor loss(Tape tape, List<WeightedPoint> batch) {
        Tensor vectors = tape.constant(WeightedPoint.rows(batch));
        Tensor codes = encode(tape, vectors);
        Tensor regulariser = switch (target) {
            case GAUSSIAN -> distance.of(tape, codes, drawCodes(tape, batch.size(), tape.random()));
            case SPHERE -> distance.fromUniform(tape, codes);
            case INPUTS -> distance.of(tape, codes, vectors);
        };
        Tensor loss = decode(tape, codes, vectors.width())
                .sub(vectors)
                .square()
                .mean()
                .add(regulariser.mul(weight));
        if (target != Target.INPUTS) {
            return loss;
        }
        Tensor drawn = drawCodes(tape, batch.size(), tape.random());
        // In validation, the noise of the prior's loss would decide when training stops.
        return tape.isTraining() ? loss.add(priorDistance.of(tape, drawn, tape.detach(codes))) : loss;
    }

    private Tensor drawCodes(Tape tape, int count, SeededRandom random) {
        Tensor noise = tape.constant(random.nextGaussians(count, dimension));
        return switch (target) {
            case GAUSSIAN -> noise;
            case SPHERE -> noise.normalized();
            case INPUTS -> Layers.mlp(tape, PRIOR, noise, Math.max(1, layers), width, dimension);
        };
    }

    /** Whether a model with weights of these names has a prior. One that an earlier release trained may lack it. */
    public boolean hasPrior(Set<String> weightNames) {
        return target != Target.INPUTS || weightNames.stream().anyMatch(name -> name.startsWith(PRIOR));
    }

    /** Decodes codes that are drawn from the prior. */
    public Matrix sample(ParameterStore trained, int count, int length, SeededRandom random, Execution execution) {
        return Tape.infer(trained, execution, tape -> decode(tape, drawCodes(tape, count, random), length));
    }

    public double[] encode(ParameterStore trained, Matrix vector, Execution execution) {
        return Tape.infer(trained, execution, tape -> encode(tape, tape.constant(vector)))
                .values();
    }

    public Matrix decode(ParameterStore trained, double[] code, int length, Execution execution) {
        return Tape.infer(trained, execution, tape -> {
            Tensor codes = tape.constant(Matrix.of(code));
            return decode(tape, target == Target.SPHERE ? codes.normalized() : codes, length);
        });
    }
}
