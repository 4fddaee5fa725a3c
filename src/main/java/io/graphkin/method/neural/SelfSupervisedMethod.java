package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.neural.params.SetEncoderParams;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.SelfSupervisedNetwork;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;

/** A network that learns to give the same vector to two views, or randomly perturbed copies, of an item. */
interface SelfSupervisedMethod extends EmbeddingMethod, EncodedInputMethod<double[]> {
    SetEncoderParams setEncoderParams();

    SelfSupervisedNetwork network(InputEncoder inputEncoder);

    @Override
    default TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        InputEncoder inputEncoder = InputEncoder.fit(corpus.training(), false, execution);
        return new TrainingSetup<>(network(inputEncoder), corpus.items(), corpus.heldOut(), inputEncoder.toWeights());
    }

    @Override
    default double[] prepare(CanonicalItem item, Execution execution) {
        InputEncoder inputEncoder = inputEncoder();
        return network(inputEncoder).embedItem(trained(), inputEncoder.encode(item, execution), execution);
    }

    @Override
    default Workload forwardWorkload(CanonicalItem item) {
        return setEncoderParams()
                .forwardWorkload(item)
                .plus(setEncoderParams().forwardWorkload(item))
                .plus(new Workload(0, 32.0 * trainingParams().batchSize()));
    }

    /** The items of a batch go through the encoder together, which takes about half as long as one by one. */
    @Override
    default Workload forecastFit(List<CanonicalItem> items) {
        return EncodedInputMethod.super.forecastFit(items).repeated(0.5);
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return NetworkWorkloads.inference(setEncoderParams().forwardWorkload(item), length(item));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return SetEncoderParams.FIELDS_READ;
    }
}
