package io.graphkin.operation.compare;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.Include;
import io.graphkin.transport.Plan;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is read off a plan that is in the caller's numbering. */
public record PlanViews(@Nullable Support support, @Nullable Mapping mapping) {
    /** The elements of one side that move any mass, and how much. */
    public record Marginal(int[] indices, double[] masses) {
        public static Marginal ofRows(Plan plan, int count) {
            double[] sums = plan.rowSums(count);
            int[] used = IntStream.range(0, count).filter(i -> sums[i] > 0).toArray();
            return new Marginal(used, Permutations.select(sums, used));
        }
    }

    record Support(Marginal a, Marginal b) {}

    /** For each element of a that moves any mass, the mean of the points of b that it goes to. */
    record Mapping(int[] indices, Matrix points) {}

    /** {@code destinations} has one row per column of the plan; it is null where means of them would mean nothing. */
    public static PlanViews of(
            @Nullable Plan plan, int rows, int columns, @Nullable Matrix destinations, Set<Include> wanted) {
        if (plan == null) {
            return new PlanViews(null, null);
        }
        Marginal senders = Marginal.ofRows(plan, rows);
        Mapping mapping = null;
        if (wanted.contains(Include.MAPPING) && destinations != null) {
            Matrix sums = plan.times(rows, destinations).selectRows(senders.indices);
            mapping = new Mapping(
                    senders.indices, sums.mapRows(row -> Vectors.divided(sums.row(row), senders.masses[row])));
        }
        return new PlanViews(
                wanted.contains(Include.SUPPORT)
                        ? new Support(senders, Marginal.ofRows(plan.transposed(), columns))
                        : null,
                mapping);
    }
}
