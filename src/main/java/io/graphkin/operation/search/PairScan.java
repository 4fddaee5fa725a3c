package io.graphkin.operation.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Comparison;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Sketch;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.search.Ranking;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ranks candidates for one query under a method that compares pair by pair. Where the method has bounds, candidates go
 * in their order, and one whose bound is beyond the cutoff is skipped. The cutoff moves only between rounds, so what
 * is skipped does not depend on the threads.
 */
record PairScan<T>(ConfiguredMethod configured, PairMethod<T> method, SearchResults findings) {
    private static final int ROUND = 16;
    private static final int BOUNDS_PER_STEP = 4096;

    /** The share of the candidates that a method with bounds is forecast to solve. */
    private static final double SOLVED_SHARE = 0.02;

    /** A forecast for every query against all the candidates, from the largest of the first and a sample of the others. */
    Workload forecast(Queries<T> queries, List<PreparedItems.Entry<T>> candidates, int workers) {
        Comparator<CanonicalItem> bySize = Comparator.comparingInt(CanonicalItem::size);
        List<CanonicalItem> items =
                candidates.stream().map(entry -> entry.prepared().item()).toList();
        if (items.isEmpty()) {
            return Workload.NONE;
        }
        List<CanonicalItem> asked = queries.batch().items();
        double nanos = IntStream.range(0, ROUND)
                .mapToDouble(k -> method.forecastComparison(
                                asked.get(k * asked.size() / ROUND), items.get(k * items.size() / ROUND), Set.of())
                        .nanos())
                .average()
                .orElseThrow();
        double bytes = method.forecastComparison(
                        Collections.max(asked, bySize), Collections.max(items, bySize), Set.of())
                .bytes();
        double perPair = method instanceof BoundedMethod ? 300 + SOLVED_SHARE * nanos : nanos;
        return new Workload(perPair * asked.size() * items.size(), workers * (bytes + 32.0 * items.size()));
    }

    void scan(int number, PreparedItems.Entry<T> query, List<PreparedItems.Entry<T>> candidates, Execution execution) {
        Ranking ranking = findings.of(number);
        Sketch sketch = query.sketch();
        double[] bounds = new double[candidates.size()];
        execution.forEach(sketch == null ? 0 : Ranges.count(bounds.length, BOUNDS_PER_STEP), (step, worker) -> {
            for (int i = step * BOUNDS_PER_STEP; i < Ranges.end(step, BOUNDS_PER_STEP, bounds.length); i++) {
                bounds[i] = requireNonNull(sketch)
                        .cheapLowerBound(requireNonNull(candidates.get(i).sketch()));
            }
        });
        int[] order = new Sorter().order(bounds);
        long solved = 0;
        for (int next = 0; next < order.length && (sketch == null || bounds[order[next]] <= ranking.cutoff()); ) {
            double cutoff = sketch == null ? Double.MAX_VALUE : ranking.cutoff();
            int length = sketch == null ? BOUNDS_PER_STEP : roundLength(ranking);
            List<PreparedItems.Entry<T>> round = new ArrayList<>();
            for (; next < order.length && round.size() < length && bounds[order[next]] <= cutoff; next++) {
                if (ranking.criteria().filter().test(candidates.get(order[next]).summary())) {
                    round.add(candidates.get(order[next]));
                }
            }
            List<OptionalDouble> values = execution.map(
                    round.size(), (index, worker) -> valueWithin(cutoff, query, round.get(index), worker));
            for (int index = 0; index < values.size(); index++) {
                if (values.get(index).isPresent()) {
                    ranking.offer(round.get(index).summary(), values.get(index).getAsDouble());
                    solved++;
                }
            }
        }
        findings.count(solved, order.length - solved);
        if (solved < order.length && method.invitesPairWarning(query.prepared().item())) {
            warnAboutAny(query.prepared().item(), candidates, ranking, execution);
        }
    }

    /** An item may have been skipped as far away for the very reason that a warning would give. */
    private void warnAboutAny(
            CanonicalItem query, List<PreparedItems.Entry<T>> candidates, Ranking ranking, Execution execution) {
        for (PreparedItems.Entry<T> candidate : candidates) {
            execution.checkpoint();
            Optional<String> warning =
                    method.pairWarning(query, candidate.prepared().item());
            if (warning.isPresent() && ranking.criteria().filter().test(candidate.summary())) {
                findings.warnAboutPair(warning.get());
                return;
            }
        }
    }

    /** Until the ranking is full there is no cutoff, so the first round just fills it. */
    private static int roundLength(Ranking ranking) {
        return ranking.cutoff() == Double.MAX_VALUE ? ranking.room() : ROUND;
    }

    /** A symmetric method sees the pair in order of hash, as a comparison does, so the two give the same bits. */
    private OptionalDouble valueWithin(
            double cutoff, PreparedItems.Entry<T> query, PreparedItems.Entry<T> other, Execution execution) {
        try {
            Sketch sketch = query.sketch();
            if (sketch != null
                    && cutoff < Double.MAX_VALUE
                    && sketch.tightLowerBound(requireNonNull(other.sketch()), execution) > cutoff) {
                return OptionalDouble.empty();
            }
            boolean swapped =
                    configured.swaps(query.prepared().item(), other.prepared().item());
            Comparison comparison = method.compareAndWarn(
                    (swapped ? other : query).prepared(), (swapped ? query : other).prepared(), Set.of(), execution);
            comparison.remarks().warnings().forEach(findings::warnAboutPair);

            if (!comparison.convergence().converged()) {
                findings.countUnconverged();
            }
            return OptionalDouble.of(comparison.value());
        } catch (Fault fault) {
            throw fault.isFinal()
                    ? fault.about("The query " + Fault.quote(query.summary().id()) + " against the item "
                            + Fault.quote(other.summary().id()))
                    : fault;
        }
    }
}
