package io.graphkin.method;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

/** An embedding whose vectors can be turned back into points. */
public interface DecodingMethod extends EmbeddingMethod {
    /** The length of its vectors. */
    int codeLength();

    Matrix decode(double[] vector, Execution execution);

    /** A forecast of {@link #decode}, with the memory of its result. */
    Workload forecastDecoding();
}
