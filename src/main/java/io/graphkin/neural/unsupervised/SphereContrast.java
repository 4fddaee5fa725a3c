package io.graphkin.neural.unsupervised;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Permutations;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.neural.input.Views;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Self-supervised learning on the sphere. The alignment loss pulls the two views of an item together, and the
 * uniformity loss spreads the views of a batch over the sphere.
 *
 * <p>Cost: a batch takes two passes of the encoder for each item, and two sliced distances.
 *
 * <p>Reference: Bonet et al., Spherical Sliced-Wasserstein (2023), equation 86.
 */
public record SphereContrast(SetEncoder encoder, InputCoder inputEncoder, Views views, double weight, SetLoss distance)
        implements SelfSupervised {
    @Override
    public Tensor embed(Tape tape, Bundle bundle) {
        // An item whose inputs were all dropped can have the vector 0, which has no direction without this shift.
        return encoder.encode(tape, bundle).add(1e-3).units();
    }

    @Override
    public Tensor loss(Tape tape, List<CanonicalItem> batch) {
        Tensor both = embed(tape, views.pairs(batch, inputEncoder, tape));
        Tensor first = tape.times(Sparse.gathering(Permutations.identity(batch.size())), both);
        Tensor second = tape.times(
                Sparse.gathering(IntStream.range(batch.size(), 2 * batch.size()).toArray()), both);
        Tensor uniformityLoss = distance.fromUniform(tape, first).add(distance.fromUniform(tape, second));
        return first.sub(second).squaredLengths().mean().add(uniformityLoss.mul(weight / 2));
    }
}
