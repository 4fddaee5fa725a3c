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
 * Self-supervision on the sphere: two views of an item should meet, and the views of a batch should spread uniformly.
 *
 * <p>Reference: Bonet et al., Spherical Sliced-Wasserstein (2023), equation 86.
 */
public record SphereContrast(SetEncoder encoder, InputCoder coder, Views views, double weight, SetLoss distance)
        implements SelfSupervised {
    @Override
    public Tensor embed(Tape tape, Bundle bundle) {
        // The shift gives an item whose inputs are all switched off a direction too.
        return encoder.encode(tape, bundle).add(1e-3).units();
    }

    @Override
    public Tensor loss(Tape tape, List<CanonicalItem> batch) {
        Tensor both = embed(tape, views.pairs(batch, coder, tape));
        Tensor first = tape.times(Sparse.gathering(Permutations.identity(batch.size())), both);
        Tensor second = tape.times(
                Sparse.gathering(IntStream.range(batch.size(), 2 * batch.size()).toArray()), both);
        Tensor clumping = distance.fromUniform(tape, first).add(distance.fromUniform(tape, second));
        return first.sub(second).squaredLengths().mean().add(clumping.mul(weight / 2));
    }
}
