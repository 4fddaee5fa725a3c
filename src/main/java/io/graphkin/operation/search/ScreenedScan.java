package io.graphkin.operation.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.search.Ranking;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Ranks the items that pass a method's screens. They go in the order of their best possible values, and each is asked only
 * whether it can reach the cutoff. That moves only between rounds, so what is skipped does not depend on the threads.
 */
record ScreenedScan<T>(
        ConfiguredMethod configured, ScreenedMethod<T> method, SearchResults results, List<Block<T>> blocks) {
    private static final int FIRST_ROUND = 16;
    private static final int MAX_ROUND = 4096;
    /** Most comparisons take microseconds, so a step of the work has several. */
    private static final int MAX_PAIRS_PER_STEP = 32;

    /** Some items, their screen, and the one with the most nodes. */
    record Block<T>(List<PreparedItems.Entry<T>> entries, ScreenedMethod.Screen<T> screen, CanonicalItem largest) {
        static <T> Block<T> of(List<PreparedItems.Entry<T>> entries, ScreenedMethod<T> method) {
            return new Block<>(
                    entries,
                    method.screen(entries.stream()
                            .map(entry -> entry.prepared().form())
                            .toList()),
                    entries.stream()
                            .map(entry -> entry.prepared().item())
                            .max(Comparator.comparingInt(CanonicalItem::size))
                            .orElseThrow());
        }
    }

    private int size() {
        return blocks.stream().mapToInt(block -> block.entries.size()).sum();
    }

    /** How long the comparisons take cannot be known before the screens have run, so the deadline alone limits them. */
    Workload forecast(Queries<T> queries, int workers) {
        CanonicalItem largest = Collections.max(queries.batch().items(), Comparator.comparingInt(CanonicalItem::size));
        double pairBytes = blocks.stream()
                .mapToDouble(block -> method.forecastComparison(largest, block.largest, Set.of())
                        .bytes())
                .max()
                .orElse(0);
        return new Workload(500.0 * queries.size() * size(), workers * (pairBytes + 48.0 * size()));
    }

    void scan(int number, PreparedItems.Entry<T> query, Execution execution) {
        Ranking ranking = results.of(number);
        List<PreparedItems.Entry<T>> candidates = new ArrayList<>();
        var bestValues = new DoubleArrayList();
        for (Block<T> block : blocks) {
            execution.checkpoint();
            block.screen.forEachCandidate(query.prepared().form(), ranking.cutoff(), (item, value) -> {
                candidates.add(block.entries.get(item));
                bestValues.add(value);
            });
        }
        boolean allWanted = ranking.criteria().count() == Integer.MAX_VALUE;
        int[] order = allWanted
                ? Permutations.identity(candidates.size())
                : new Sorter().order(Vectors.scaled(bestValues.toDoubleArray(), configured.isSimilarity() ? -1 : 1));
        long solved = 0;
        for (int next = 0; next < order.length; ) {
            int length = allWanted ? MAX_ROUND : (int) Math.min(MAX_ROUND, FIRST_ROUND + solved / 4);
            List<PreparedItems.Entry<T>> round = new ArrayList<>();
            for (; next < order.length && round.size() < length; next++) {
                if (ranking.wouldTake(candidates.get(order[next]).summary(), bestValues.getDouble(order[next]))) {
                    round.add(candidates.get(order[next]));
                }
            }
            solve(number, query, round, execution);
            solved += round.size();
        }
        results.count(solved, size() - solved);
    }

    private void solve(
            int number, PreparedItems.Entry<T> query, List<PreparedItems.Entry<T>> round, Execution execution) {
        Ranking ranking = results.of(number);
        double cutoff = ranking.cutoff();
        var found = new Comparison[round.size()];
        int length = Math.max(1, Math.min(MAX_PAIRS_PER_STEP, round.size() / 32));
        execution.forEach(Ranges.count(round.size(), length), (step, worker) -> {
            for (int index = step * length; index < Ranges.end(step, length, round.size()); index++) {
                found[index] = compare(query, round.get(index), cutoff, worker).orElse(null);
            }
        });
        for (int index = 0; index < found.length; index++) {
            if (found[index] != null) {
                ranking.offer(round.get(index).summary(), found[index].value());
                if (!found[index].convergence().converged()) {
                    results.addUnproved(
                            number,
                            round.get(index).summary(),
                            requireNonNull(found[index].remarks().bounds()));
                }
            }
        }
    }

    /** A symmetric method sees the pair in order of hash, as a comparison does, so the two give the same bits. */
    private Optional<Comparison> compare(
            PreparedItems.Entry<T> query, PreparedItems.Entry<T> other, double cutoff, Execution execution) {
        method.pairWarning(query.prepared().item(), other.prepared().item()).ifPresent(results::warnAboutPair);
        boolean swapped =
                configured.swaps(query.prepared().item(), other.prepared().item());
        return method.compareWithin(
                (swapped ? other : query).prepared(), (swapped ? query : other).prepared(), cutoff, execution);
    }
}
