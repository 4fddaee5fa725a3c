package io.graphkin.neural.unsupervised;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.neural.input.ViewAugmenter;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Self-supervised learning under the tree-Wasserstein distance. Each item gives two views, called partners. SimCLR
 * trains a view to be nearer to its partner than to all other views. SimSiam only trains a predictor to map a view to
 * its partner, which gets no gradient.
 *
 * <p>Cost: beyond the encoder, SimCLR takes O(b^2 d) time and O(b^2 + b d) memory for a batch of b items with
 * embeddings of length d. SimSiam is linear in b.
 *
 * <p>Reference: Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024).
 *
 * @param tau the temperature of SimCLR's loss; null for SimSiam
 * @param jeffrey the weight of the Jeffrey divergence between partners
 */
public record TreeWassersteinSslNetwork(
        SetEncoder encoder,
        InputEncoder inputEncoder,
        ViewAugmenter views,
        TreeHead head,
        @Nullable Double tau,
        double jeffrey)
        implements SelfSupervisedNetwork {
    /** Without batch normalisation, SimSiam's vectors collapse to a single point. */
    private Tensor encode(Tape tape, GraphBatch graphBatch) {
        Tensor vectors = encoder.encode(tape, graphBatch);
        return tau == null ? Layers.batchNorm(tape, "projector", vectors) : vectors;
    }

    @Override
    public Tensor loss(Tape tape, List<CanonicalItem> batch) {

        CooMatrix partners = partners(batch.size());
        Tensor vectors = encode(tape, views.twoViews(batch, inputEncoder, tape));
        Tensor logMasses = head.logMasses(tape, vectors);
        if (tau != null) {
            return infoNceLoss(tape, TreeHead.treeEmbedding(logMasses), tau)
                    .add(TreeHead.jeffreyDivergence(logMasses, tape.sparseMatMul(partners, logMasses))
                            .mul(jeffrey));
        }
        Tensor predictions = head.logMasses(tape, predict(tape, vectors, encoder));
        Tensor targets = tape.detach(tape.sparseMatMul(partners, logMasses));
        return TreeHead.treeEmbedding(predictions)
                .sub(TreeHead.treeEmbedding(targets))
                .abs()
                .sum(1)
                .mean()
                .add(TreeHead.jeffreyDivergence(predictions, targets).mul(jeffrey));
    }

    /** Gathers, for each of the two views of so many items, its partner. */
    static CooMatrix partners(int items) {
        return CooMatrix.gather(IntStream.range(0, 2 * items)
                .map(view -> (view + items) % (2 * items))
                .toArray());
    }

    /** SimSiam's predictor of a view's partner. */
    static Tensor predict(Tape tape, Tensor vectors, SetEncoder encoder) {
        Tensor hidden =
                Layers.batchNorm(tape, "predictor.norm", Layers.linear(tape, "predictor.0", vectors, encoder.width()));
        return Layers.dense(tape, "predictor.out", hidden.relu(), encoder.dimension());
    }

    /**
     * The InfoNCE loss under the L1 distance. Its gradient is computed by hand, since the tape would have to hold the
     * difference between every two views.
     */
    static Tensor infoNceLoss(Tape tape, Tensor embedded, double tau) {
        Matrix views = tape.read(embedded);
        int count = views.rows();
        int width = views.columns();
        Matrix byAxis = views.transposed();
        Matrix pairWeights = Matrix.zeros(count, count);
        double[] losses = new double[count];
        tape.execution().forEach(count, (view, worker) -> {
            double[] logits = new double[count];
            Loops.ACTIVE.manhattanDistances(views.row(view), byAxis, logits, 0);
            Vectors.scale(logits, -1 / tau);
            logits[view] = Double.NEGATIVE_INFINITY;
            int partner = (view + count / 2) % count;
            losses[view] = Vectors.logSumExp(logits) - logits[partner];
            System.arraycopy(
                    Vectors.scaled(Vectors.softmax(logits, 1), -1), 0, pairWeights.values(), view * count, count);
            pairWeights.add(view, partner, 1);
        });
        double[] values = views.values();
        double[] gradient = new double[values.length];
        tape.execution().forEach(count, (view, worker) -> {
            for (int other = 0; other < count; other++) {
                double pairWeight = (pairWeights.get(view, other) + pairWeights.get(other, view)) / (tau * count);
                for (int k = 0; k < width; k++) {
                    gradient[view * width + k] +=
                            pairWeight * Math.signum(values[view * width + k] - values[other * width + k]);
                }
            }
        });
        return tape.withCustomGradient(embedded, Vectors.sum(losses) / count, gradient);
    }

    @Override
    public Tensor embed(Tape tape, GraphBatch graphBatch) {
        return TreeHead.treeEmbedding(head.logMasses(tape, encode(tape, graphBatch)));
    }
}
