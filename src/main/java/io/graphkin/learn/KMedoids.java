package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;

/**
 * k-medoids by the alternating method. The centre of a cluster is its medoid, the member with the smallest total
 * distance to the others, so the distances need not be Euclidean.
 *
 * <p>Cost: that of {@link LloydIteration}.
 *
 * <p>Reference: Hastie, Tibshirani and Friedman, The Elements of Statistical Learning (2009), section 14.3.10.
 */
final class KMedoids {
    private KMedoids() {}

    static Clustering cluster(Matrix distances, LloydIteration lloyd, Execution execution) {
        return lloyd.run(distances, (members, medoid, meanCosts) -> distances.row(medoid), execution);
    }
}
