package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.training.Course;
import io.graphkin.neural.unsupervised.SelfSupervised;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

/** A network that learns to give two random views of an item one vector. */
interface SelfSupervisedMethod extends EmbeddingMethod, CodedMethod<double[]> {
    Encoder encoder();

    SelfSupervised network(InputCoder coder);

    @Override
    default Course<?> course(Corpus corpus, Execution execution) {
        InputCoder coder = InputCoder.fit(corpus.training(), false, execution);
        return new Course<>(network(coder), corpus.items(), corpus.heldOut(), coder.toWeights());
    }

    @Override
    default double[] prepare(CanonicalItem item, Execution execution) {
        InputCoder coder = coder();
        return network(coder).vector(trained(), coder.encode(item, execution), execution);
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
        return NeuralMethod.serving(encoder().pass(item), length(item));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return Encoder.READ;
    }
}
