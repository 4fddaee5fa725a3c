package io.graphkin.method.neural.params;

import io.graphkin.support.Fault;

/** Checks that the parameters which give a network's shape fit each other. */
public final class NetworkShapeChecks {
    private NetworkShapeChecks() {}

    /** Throws a fault that points at the first parameter unless its value divides that of the second. */
    public static void requireDivisor(String divisorName, int divisor, String dividendName, int dividend) {
        if (dividend % divisor != 0) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    divisorName + " must divide " + dividendName + ", which is " + dividend + ".",
                    "/" + divisorName);
        }
    }
}
