package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.SetEncoderParams;
import io.graphkin.method.neural.params.TaskParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.supervised.PseudoLabelNetwork;
import io.graphkin.neural.supervised.SupervisedNetwork;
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

        SetEncoderParams encoder,
        TrainingParams trainingParams,
        Weights weights)
        implements SupervisedMethod {
    @Override
    public SupervisedNetwork network() {
        return new PseudoLabelNetwork(encoder.network(), capacity, weight);
    }

    @Override
    public TaskParams taskParams() {
        return new TaskParams(TaskParams.Task.CLASSIFICATION);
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
    public Workload forwardWorkload(CanonicalItem item) {
        return encoder.forwardWorkload(item).plus(new Workload(0, 16.0 * trainingParams.batchSize()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return SetEncoderParams.FIELDS_READ;
    }
}
