package io.graphkin.kernel;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import java.util.List;

/**
 * Dot products of any sparse vector with a fixed list of them. A frequent key has a dense row, added with vector
 * instructions; a rare one has a posting list of the vectors that hold it. Results equal {@link SparseVector#dot} bit
 * for bit. Thread-safe.
 *
 * <p>Cost: building takes time and memory linear in the entries. A query takes time linear in the number of vectors and
 * in the lists of its keys.
 *
 * <p>Reference: Manning, Raghavan and Schütze, Introduction to Information Retrieval (2008).
 */
public final class InvertedIndex {
    /** Writes the dot products with a query into an array, from an offset. */
    interface DotProducts {
        void write(SparseVector query, double[] out, int from);
    }

    private final DotProducts dotProducts;
    private final double[] normalizers;

    public InvertedIndex(List<SparseVector> vectors, Execution execution) {
        normalizers = vectors.stream().mapToDouble(SparseVector::normalizer).toArray();
        PostingLists postings = PostingLists.of(vectors, execution);
        dotProducts = CountDotProducts.isApplicable(postings, normalizers)
                ? new CountDotProducts(postings, normalizers, execution)
                : new RealDotProducts(postings, vectors.size(), execution);
    }

    /** Writes the dot products with {@code query}, or the cosines, into {@code out} at {@code from}. */
    public void dotProducts(SparseVector query, boolean cosines, double[] out, int from) {
        dotProducts.write(query, out, from);
        if (cosines) {
            Loops.ACTIVE.divideBySquareRoots(out, from, query.normalizer(), normalizers);
        }
    }
}
