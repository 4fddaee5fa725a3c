package io.graphkin.transport.sliced.cost;

import io.graphkin.math.Vectors;
import io.graphkin.transport.sliced.projection.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code W_2^2} between the first slice and the uniform distribution on a circle of length 1; the second slice is
 * ignored. With {@code r} each position minus the midpoint of its step in the cumulative distribution function, it is
 * the variance of {@code r} plus {@code sum(mass^3) / 12}.
 *
 * <p>Cost: O(n) time and memory on a sorted slice.
 *
 * <p>Reference: Bonet et al., Spherical Sliced-Wasserstein (2023), proposition 1.
 */
public record UniformCircleCost() implements OneDimensionalCost {
    @Override
    public double between(Slice x, Slice y, MonotoneCoupling coupling, @Nullable PositionDerivatives derivatives) {
        double[] masses = x.masses();
        double[] offsets = Vectors.cumulativeSums(masses);
        Arrays.setAll(offsets, i -> x.positions()[i] - (offsets[i] - masses[i] / 2));
        double mean = Vectors.dot(offsets, masses);
        double cost = 0;
        for (int i = 0; i < masses.length; i++) {
            cost += masses[i] * ((offsets[i] - mean) * (offsets[i] - mean) + masses[i] * masses[i] / 12);
            if (derivatives != null) {
                derivatives.x()[i] += 2 * masses[i] * (offsets[i] - mean);
            }
        }
        return cost;
    }
}
