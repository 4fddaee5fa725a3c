package io.graphkin.method;

/** A fitted distribution that prepares the logarithm of its density at each of an item's points. */
public interface DensityMethod extends Method<double[]> {
    @Override
    default long bytes(double[] prepared) {
        return 16 + 8L * prepared.length;
    }
}
