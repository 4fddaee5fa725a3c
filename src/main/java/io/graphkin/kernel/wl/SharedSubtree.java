package io.graphkin.kernel.wl;

import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A subtree that two graphs have in common.
 *
 * @param key its feature key
 * @param level its depth
 * @param subtree its shape, as {@link SubtreeFormatter} writes it
 * @param smiles the same text, if it is a fragment of a molecule; the nodes are then all its atoms
 * @param contribution its term in the kernel
 * @param nodesA the nodes of the first graph where it is rooted
 * @param nodesB those of the second
 */
public record SharedSubtree(
        String key,
        int level,
        String subtree,
        @Nullable String smiles,
        double contribution,
        int[] nodesA,
        int[] nodesB) {
    /**
     * The {@code limit} shared subtrees that contribute most to the kernel. A contribution is {@code combine} of the two
     * counts, divided by {@code divisor}.
     */
    public static List<SharedSubtree> topContributors(
            WeisfeilerLehman relabelling,
            Graph a,
            Graph b,
            DoubleBinaryOperator combine,
            double divisor,
            int limit,
            Execution execution) {
        record Term(int level, long key, double weight) {}
        long[][] labelsA = relabelling.labels(a, execution);
        long[][] labelsB = relabelling.labels(b, execution);
        Comparator<Term> largestFirst = Comparator.comparingDouble(Term::weight)
                .thenComparingInt(Term::level)
                .reversed();
        List<Term> terms = new ArrayList<>();
        for (int level = 0; level < labelsA.length; level++) {
            execution.checkpoint();
            int depth = level;
            SparseVector countsA = SparseVector.counting(labelsA[level].clone());
            SparseVector countsB = SparseVector.counting(labelsB[level].clone());
            Arrays.stream(countsA.keys())
                    .mapToObj(key -> new Term(depth, key, combine.applyAsDouble(countsA.get(key), countsB.get(key))))
                    .filter(term -> term.weight > 0)
                    .sorted(largestFirst)
                    .limit(limit)
                    .forEach(terms::add);
        }
        var text = new SubtreeFormatter(a, labelsA, relabelling.edgeLabels());
        return terms.stream()
                .sorted(largestFirst)
                .limit(limit)
                .map(term -> {
                    int[] nodesA = nodesWith(labelsA[term.level], term.key);
                    int[] nodesB = nodesWith(labelsB[term.level], term.key);
                    return new SharedSubtree(
                            SparseVector.keyText(term.key),
                            term.level,
                            text.of(nodesA[0], term.level),
                            null,
                            term.weight / divisor,
                            nodesA,
                            nodesB);
                })
                .toList();
    }

    private static int[] nodesWith(long[] labels, long key) {
        return IntStream.range(0, labels.length)
                .filter(node -> labels[node] == key)
                .toArray();
    }

    public SharedSubtree swapped() {
        return new SharedSubtree(key, level, subtree, smiles, contribution, nodesB, nodesA);
    }

    /** The same subtree with node {@code i} of the first graph renamed {@code namesA[i]}, and likewise the second's. */
    public SharedSubtree renumbered(int[] namesA, int[] namesB) {
        return new SharedSubtree(
                key, level, subtree, smiles, contribution, renamed(nodesA, namesA), renamed(nodesB, namesB));
    }

    private static int[] renamed(int[] nodes, int[] names) {
        return Arrays.stream(nodes).map(node -> names[node]).sorted().toArray();
    }
}
