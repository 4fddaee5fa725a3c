package io.graphkin.method.tree;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;

/**
 * A method on histograms whose bins may be the nodes of the caller's tree. With a tree, an item is prepared as one
 * weight per edge.
 */
interface TreeHistogramMethod extends HistogramMethod {
    TreeParams given();

    @Override
    default int[] bins(int count) {
        return given().bins(count);
    }

    @Override
    default Cloud prepare(CanonicalItem item, Execution execution) {
        return given().edgeWeights(HistogramMethod.super.prepare(item, execution));
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return HistogramMethod.super.forecastPreparation(item).plus(given().workload());
    }
}
