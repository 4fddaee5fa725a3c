package io.graphkin.operation.vectors;

import io.graphkin.engine.Session;
import io.graphkin.kernel.SparseVector;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Workload;
import java.util.List;
import org.springframework.stereotype.Component;

/** Gives each item's sparse features, scaled so that their dot products are the method's kernel. */
@Component
final class FeaturesOperation extends VectorOperation {
    private record Features(Iterable<String> keys, double[] values) {
        static Features of(SparseVector vector) {
            return new Features(
                    lazily(vector.size(), entry -> SparseVector.keyText(vector.keys()[entry])), vector.values());
        }
    }

    FeaturesOperation(Catalogue catalogue) {
        super(catalogue, MethodDescriptor.Use.FEATURES);
    }

    @Override
    Answer run(ConfiguredMethod configured, Inputs inputs, Session session) {
        var method = (FeatureMethod) configured.method();
        var batch = new Batch<>(configured, method, inputs, true, session);
        List<SparseVector> vectors = batch.admitAndPrepare(Workload.NONE);
        return Answer.of(
                batch,
                lazily(
                        vectors.size(),
                        index -> Features.of(
                                method.normalize() ? vectors.get(index).normalized() : vectors.get(index))));
    }
}
