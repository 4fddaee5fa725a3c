package io.graphkin.search;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The best hits so far. Equal values go by id, so the result does not depend on the order they were offered in. */
public final class Ranking {
    private static final int HITS_PER_CLAIM = 256;
    private static final double BYTES_PER_HIT = 200;

    /** An item and its distance or similarity. */
    public record Hit(ItemSummary item, double value) {}

    /**
     * Which hits are wanted.
     *
     * @param threshold the worst value allowed
     */
    public record Criteria(
            int count, boolean similarity, @Nullable Double threshold, Predicate<ItemSummary> filter) {}

    private final Criteria criteria;
    private final DoubleConsumer memory;
    private final double sign;
    private final Comparator<Hit> bestFirst;
    private final PriorityQueue<Hit> worstFirst;
    private volatile double worst;

    /** {@code memory} is told of the bytes that the hits will take, and may throw. */
    public Ranking(Criteria criteria, DoubleConsumer memory) {
        this.criteria = criteria;
        this.memory = memory;
        sign = criteria.similarity ? -1 : 1;
        bestFirst =
                Comparator.comparingDouble((Hit hit) -> sign * hit.value + 0.0).thenComparing(hit -> hit.item.id());
        worstFirst = new PriorityQueue<>(bestFirst.reversed());
        worst = criteria.threshold == null ? Double.MAX_VALUE : sign * criteria.threshold;
    }

    public Criteria criteria() {
        return criteria;
    }

    /** The worst value that could still be a hit. */
    public double cutoff() {
        return sign * worst;
    }

    /** How many more hits it takes before the worst of them sets the cutoff. */
    public int room() {
        return criteria.count - worstFirst.size();
    }

    /** Whether an item would enter with this value. */
    public boolean wouldTake(ItemSummary item, double value) {
        return sign * value <= worst
                && (room() > 0 || bestFirst.compare(new Hit(item, value), worstFirst.element()) < 0)
                && criteria.filter.test(item);
    }

    /** The filter is asked only of items that would otherwise enter. */
    public void offer(ItemSummary item, double value) {
        if (!wouldTake(item, value)) {
            return;
        } else if (room() == 0) {
            worstFirst.remove();
        } else if (worstFirst.size() % HITS_PER_CLAIM == 0) {
            memory.accept(BYTES_PER_HIT * Math.min(room(), HITS_PER_CLAIM));
        }
        worstFirst.add(new Hit(item, value));
        worst = room() == 0 ? sign * worstFirst.element().value : worst;
    }

    /** An infinite distance marks an item that is no candidate. */
    public void offerAll(List<ItemSummary> items, double[] values) {
        int count = items.size();
        double limit = worst;
        for (int i = 0; i < count; i++) {
            if (sign * values[i] <= limit) {
                offer(items.get(i), values[i]);
                limit = worst;
            }
        }
    }

    public int size() {
        return worstFirst.size();
    }

    public List<Hit> hits() {
        return worstFirst.stream().sorted(bestFirst).toList();
    }
}
