package io.graphkin.operation.compare;

import io.graphkin.engine.Memoizer;
import io.graphkin.kernel.wl.SharedSubtree;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.edit.Edit;
import io.graphkin.method.Bounds;
import io.graphkin.method.Comparison;
import io.graphkin.method.ComparisonDetails;
import io.graphkin.method.Include;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.support.Names;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Potentials;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The answer of {@code compare} and {@code transport}. */
public record ComparisonAnswer(
        String method,
        Map<String, Object> params,
        @Nullable String reason,
        double value,
        String kind,
        @Nullable Double cost,
        @Nullable Double standardError,
        @Nullable Bounds bounds,
        @Nullable Integer size,
        boolean converged,
        long iterations,
        double residual,
        boolean upperBound,
        @Nullable List<String> hashes,
        boolean cached,
        @Nullable Plan plan,
        @Nullable Potentials potentials,
        @Nullable Gradient gradient,
        @Nullable List<SharedSubtree> explanation,
        PlanViews.@Nullable Support support,
        PlanViews.@Nullable Mapping mapping,
        @Nullable List<int[]> matching,
        @Nullable List<Edit> edits,
        List<String> warnings) {
    /** {@code details} are those of the comparison, in the caller's order and numbering. */
    public static ComparisonAnswer of(
            ConfiguredMethod method,
            Memoizer.Lookup<Comparison> lookup,
            ComparisonDetails details,
            PlanViews views,
            @Nullable List<Edit> edits,
            Set<Include> wanted,
            @Nullable List<String> hashes,
            List<String> inputWarnings) {
        Comparison comparison = lookup.value();
        Convergence convergence = comparison.convergence();
        Map<String, Object> params = new LinkedHashMap<>(method.params());
        params.putAll(comparison.remarks().chosen());
        List<String> warnings = new ArrayList<>(inputWarnings);
        for (Include part : Include.values()) {
            if (wanted.contains(part) && find(part, details, views, edits) == null) {
                warnings.add(
                        method.name() + " gives no " + Names.of(part) + " here, so that part of include was ignored.");
            }
        }
        warnings.addAll(comparison.remarks().warnings());
        warnings.addAll(comparison.remarks().bounds() == null ? warningsAbout(convergence) : List.of());
        NodeMatching matching = details.matching();
        return new ComparisonAnswer(
                method.name(),
                params,
                method.reason(),
                comparison.value(),
                Names.of(method.descriptor().valueKind()),
                comparison.cost(),
                comparison.remarks().standardError(),
                comparison.remarks().bounds(),
                comparison.remarks().size(),
                convergence.converged(),
                convergence.iterations(),
                convergence.residual(),
                method.descriptor().spec().upperBound(),
                hashes,
                lookup.cached(),
                wanted.contains(Include.PLAN) ? details.plan() : null,
                details.potentials(),
                details.gradient(),
                details.explanation(),
                views.support(),
                views.mapping(),
                wanted.contains(Include.MATCHING) && matching != null ? matching.pairs() : null,
                edits,
                warnings);
    }

    private static @Nullable Object find(
            Include part, ComparisonDetails details, PlanViews views, @Nullable List<Edit> edits) {
        return switch (part) {
            case PLAN -> details.plan();
            case POTENTIALS -> details.potentials();
            case GRADIENT -> details.gradient();
            case EXPLANATION -> details.explanation();
            case SUPPORT -> views.support();
            case MAPPING -> views.mapping();
            case MATCHING -> details.matching();
            case EDITS -> edits;
        };
    }

    public static List<String> warningsAbout(Convergence convergence) {
        return convergence.converged()
                ? List.of()
                : List.of("The solver did not converge: after " + convergence.iterations()
                        + " iterations its residual is " + convergence.residual() + ".");
    }
}
