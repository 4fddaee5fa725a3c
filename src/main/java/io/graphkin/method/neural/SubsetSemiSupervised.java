package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Param;
import io.graphkin.method.Spec;
import io.graphkin.method.Weights;
import io.graphkin.neural.supervised.Predictive;
import io.graphkin.neural.supervised.SubsetLearner;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "subset-semi-supervised",
        summary = "A classifier of vectors, point sets or graphs that also learns from items without a target.",
        description = """
                In each batch the labelled items are transported onto the unlabelled ones, by `subset-wasserstein` \
                between the network's vectors, and pass on their classes as pseudo-labels. The paper's own results are \
                often worse than those with `weight` 0, which ignores the unlabelled items.""",
        reference = "Riaz, Karahan and Brockmeier, Partial Optimal Transport for Support Subset Selection (2023)",
        inputs = {POINTS, GRAPH},
        defaults = "batchSize=512")
record SubsetSemiSupervised(
        @Param(
                doc = "The most label mass that an unlabelled item may receive, as a multiple of an equal share.",
                orElse = "2",
                min = 1,
                max = 1e6)
        double capacity,

        @Param(
                doc = "The weight of the pseudo-labels in the loss; 0 ignores the unlabelled items.",
                orElse = "1",
                min = 0,
                max = 1e6)
        double weight,

        Encoder encoder,
        Lessons lessons,
        Weights weights)
        implements SupervisedMethod {
    @Override
    public Predictive network() {
        return new SubsetLearner(encoder.network(), capacity, weight);
    }

    @Override
    public Aim aim() {
        return new Aim(Aim.Task.CLASSIFICATION);
    }

    @Override
    public boolean takesUnlabelled() {
        return true;
    }

    @Override
    public double length(CanonicalItem item) {
        return encoder.dimension();
    }

    @Override
    public Workload pass(CanonicalItem item) {
        return encoder.pass(item).plus(new Workload(0, 16.0 * lessons.batchSize()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return Encoder.READ;
    }
}
