package io.graphkin.transport;

import java.util.function.Supplier;

/**
 * A solved transport problem. The plan and the potentials are built on request, since most callers need neither.
 *
 * @param cost the sum of plan times costs
 */
public record Solution(double cost, Convergence convergence, Supplier<Plan> plan, Supplier<Potentials> potentials) {
    public Solution transposed() {
        return new Solution(
                cost,
                convergence,
                () -> plan.get().transposed(),
                () -> potentials.get().transposed());
    }
}
