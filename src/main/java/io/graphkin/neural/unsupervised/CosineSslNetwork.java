package io.graphkin.neural.unsupervised;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.neural.input.ViewAugmenter;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SimCLR and SimSiam under the cosine similarity, which are the baselines of {@link TreeWassersteinSslNetwork}.
 *
 * <p>References: Chen, Kornblith, Norouzi and Hinton, A Simple Framework for Contrastive Learning of Visual Representations
 * (2020); Chen and He, Exploring Simple Siamese Representation Learning (2021).
 *
 * @param tau the temperature of SimCLR's loss; null for SimSiam
 */
public record CosineSslNetwork(
        SetEncoder encoder,
        InputEncoder inputEncoder,
        ViewAugmenter views,
        @Nullable Double tau) implements SelfSupervisedNetwork {
    private Tensor encode(Tape tape, GraphBatch graphBatch) {
        Tensor vectors = encoder.encode(tape, graphBatch);
        return tau == null ? Layers.batchNorm(tape, "projector", vectors) : vectors;
    }

    @Override
    public Tensor loss(Tape tape, List<CanonicalItem> batch) {
        Tensor vectors = encode(tape, views.twoViews(batch, inputEncoder, tape));
        Tensor units = vectors.normalized();
        Tensor partners = tape.sparseMatMul(TreeWassersteinSslNetwork.partners(batch.size()), units);
        if (tau == null) {
            Tensor predictions =
                    TreeWassersteinSslNetwork.predict(tape, vectors, encoder).normalized();
            return predictions.mul(tape.detach(partners)).sum(1).mean().neg().add(1);
        }
        Tensor ownViews = tape.constant(Matrix.identity(units.size(0))).mul(Tensor.MASKED_LOGIT);
        Tensor logits = units.matMul(units.transposed()).div(tau).add(ownViews);
        return logits.logSumExp(1).sub(units.mul(partners).sum(1).div(tau)).mean();
    }

    @Override
    public Tensor embed(Tape tape, GraphBatch graphBatch) {
        return encode(tape, graphBatch).normalized();
    }
}
