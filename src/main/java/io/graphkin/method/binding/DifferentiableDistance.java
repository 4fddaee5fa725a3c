package io.graphkin.method.binding;

import io.graphkin.method.PairMethod;

/** The type of a parameter that names a distance with gradients, for use as a training loss. */
@FunctionalInterface
public interface DifferentiableDistance {
    /** The distance with another {@code seed}, if it has one, so that each training step draws new slices. */
    PairMethod<?> withSeed(long seed);
}
