package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.wl.SharedSubtree;
import io.graphkin.matching.NodeMatching;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a comparison that refer to single nodes or points, and so depend on how they are numbered. */
public record ComparisonDetails(
        @Nullable Plan plan,
        @Nullable Potentials potentials,
        @Nullable Gradient gradient,
        @Nullable List<SharedSubtree> explanation,
        @Nullable NodeMatching matching) {
    public static final ComparisonDetails NONE = new ComparisonDetails(null, null, null, null);

    public ComparisonDetails(
            @Nullable Plan plan,
            @Nullable Potentials potentials,
            @Nullable Gradient gradient,
            @Nullable List<SharedSubtree> explanation) {
        this(plan, potentials, gradient, explanation, null);
    }

    boolean isFinite() {
        return gradient == null
                || Double.isFinite(Vectors.sum(gradient.a().values())
                        + Vectors.sum(gradient.b().values()));
    }

    /** The details of the same comparison with the items the other way round. */
    public ComparisonDetails swapped() {
        return new ComparisonDetails(
                plan == null ? null : plan.transposed(),
                potentials == null ? null : potentials.transposed(),
                gradient == null ? null : gradient.swapped(),
                explanation == null
                        ? null
                        : explanation.stream().map(SharedSubtree::swapped).toList(),
                matching == null ? null : matching.inverse());
    }

    /** Turns canonical numbers back into the caller's. */
    public ComparisonDetails inCallerOrder(CanonicalItem a, CanonicalItem b) {
        return new ComparisonDetails(
                plan == null ? null : plan.renumbered(a.order(), b.order()),
                potentials == null
                        ? null
                        : new Potentials(a.inCallerOrder(potentials.rows()), b.inCallerOrder(potentials.columns())),
                gradient == null ? null : new Gradient(a.inCallerOrder(gradient.a()), b.inCallerOrder(gradient.b())),
                explanation == null
                        ? null
                        : explanation.stream()
                                .map(shared -> shared.renumbered(a.order(), b.order()))
                                .toList(),
                matching == null ? null : matching.renumbered(a.order(), b.order()));
    }

    /** The details with the plan's entries sorted by row and column. */
    public ComparisonDetails sorted(int rowCount, int columnCount) {
        Plan sorted = plan == null ? null : plan.sorted(rowCount, columnCount);
        return new ComparisonDetails(sorted, potentials, gradient, explanation, matching);
    }

    public long bytes() {
        return (plan == null ? 0 : plan.bytes())
                + (potentials == null ? 0 : 8L * (potentials.rows().length + potentials.columns().length))
                + (gradient == null ? 0 : gradient.bytes())
                + (matching == null ? 0 : 16L * matching.targets().length)
                + (explanation == null
                        ? 0
                        : explanation.stream()
                                .mapToLong(shared -> 600 + 4L * (shared.nodesA().length + shared.nodesB().length))
                                .sum());
    }
}
