package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Set;

/** A method that can also compare an item with the uniform distribution on its domain. */
public interface UniformityMethod<T> extends PairMethod<T> {
    /** Only the first part of a gradient means anything. */
    Comparison fromUniform(Prepared<T> item, Set<Include> wanted, Execution execution);

    default Comparison prepareAndCompareWithUniform(CanonicalItem item, Set<Include> wanted, Execution execution) {
        return fromUniform(Prepared.of(this, item, execution), wanted, execution);
    }

    /** Throws unless the closed form holds for this power. */
    static void requireSquares(double p) {
        if (p != 2) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "The distance from the uniform distribution is known for p = 2 only.",
                    "/params/p");
        }
    }
}
