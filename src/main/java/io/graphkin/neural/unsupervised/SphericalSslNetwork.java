package io.graphkin.neural.unsupervised;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Permutations;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.neural.input.ViewAugmenter;
import io.graphkin.neural.tensor.CooMatrix;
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
public record SphericalSslNetwork(
        SetEncoder encoder, InputEncoder inputEncoder, ViewAugmenter views, double weight, PointSetLoss distance)
        implements SelfSupervisedNetwork {
    @Override
    public Tensor embed(Tape tape, GraphBatch graphBatch) {
        // An item whose inputs were all dropped can have the vector 0, which has no direction without this shift.
        return encoder.encode(tape, graphBatch).add(1e-3).normalized();
    }

    @Override
    public Tensor loss(Tape tape, List<CanonicalItem> batch) {
        Tensor both = embed(tape, views.twoViews(batch, inputEncoder, tape));
        Tensor first = tape.sparseMatMul(CooMatrix.gather(Permutations.identity(batch.size())), both);
        Tensor second = tape.sparseMatMul(
                CooMatrix.gather(IntStream.range(batch.size(), 2 * batch.size()).toArray()), both);
        Tensor uniformityLoss = distance.fromUniform(tape, first).add(distance.fromUniform(tape, second));
        return first.sub(second).squaredNorms().mean().add(uniformityLoss.mul(weight / 2));
    }
}
