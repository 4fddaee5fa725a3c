package io.graphkin.transport;

import io.graphkin.math.Permutations;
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

    /** The solution with row {@code i} renamed {@code rowNames[i]}, and the columns likewise. */
    public Solution renumbered(int[] rowNames, int[] columnNames) {
        Supplier<Potentials> renamed = () -> {
            Potentials found = potentials.get();
            return new Potentials(
                    Permutations.select(found.rows(), Permutations.inverse(rowNames)),
                    Permutations.select(found.columns(), Permutations.inverse(columnNames)));
        };
        return new Solution(cost, convergence, () -> plan.get().renumbered(rowNames, columnNames), renamed);
    }
}
