package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.training.Course;
import io.graphkin.neural.unsupervised.SelfSupervised;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

/** A network that learns to give the same vector to two views, or randomly perturbed copies, of an item. */
interface SelfSupervisedMethod extends EmbeddingMethod, CodedMethod<double[]> {
    Encoder encoder();

    SelfSupervised network(InputCoder inputEncoder);

    @Override
    default Course<?> course(Corpus corpus, Execution execution) {
        InputCoder inputEncoder = InputCoder.fit(corpus.training(), false, execution);
        return new Course<>(network(inputEncoder), corpus.items(), corpus.heldOut(), inputEncoder.toWeights());
    }

    @Override
    default double[] prepare(CanonicalItem item, Execution execution) {
        InputCoder inputEncoder = coder();
        return network(inputEncoder).vector(trained(), inputEncoder.encode(item, execution), execution);
    }

    @Override
    default Workload pass(CanonicalItem item) {
        return encoder()
                .pass(item)
                .plus(encoder().pass(item))
                .plus(new Workload(0, 32.0 * lessons().batchSize()));
    }

    @Override
    default Workload preparation(CanonicalItem item) {
        return NetworkWorkloads.inference(encoder().pass(item), length(item));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return Encoder.READ;
    }
}
