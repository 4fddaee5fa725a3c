package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.InvertedIndex;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.SharedSubtree;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A kernel that is the dot product of sparse feature vectors, which are its prepared form. */
public interface FeatureMethod extends RowMethod<SparseVector> {
    /** Whether the kernel is the cosine of the vectors. */
    boolean normalize();

    /** The shared features that weigh most, if the method can name them. Each term is divided by {@code divisor}. */
    default @Nullable List<SharedSubtree> explain(
            CanonicalItem a, CanonicalItem b, double divisor, Execution execution) {
        return null;
    }

    @Override
    default Comparison compare(
            Prepared<SparseVector> a, Prepared<SparseVector> b, Set<Include> wanted, Execution execution) {
        double divisor =
                normalize() ? Math.sqrt(a.form().normalizer() * b.form().normalizer()) : 1;
        var explanation = wanted.contains(Include.EXPLANATION) ? explain(a.item(), b.item(), divisor, execution) : null;
        return Comparison.of(a.form().dot(b.form()) / divisor)
                .with(new ComparisonDetails(null, null, null, explanation));
    }

    @Override
    default Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return wanted.contains(Include.EXPLANATION)
                ? forecastPreparation(a).plus(forecastPreparation(b))
                : new Workload(20, 0);
    }

    @Override
    default Columns<SparseVector> index(List<SparseVector> columns, Execution execution) {
        var index = new InvertedIndex(columns, execution);
        return (vector, out, from) -> index.dotProducts(vector, normalize(), out, from);
    }

    @Override
    default long bytes(SparseVector prepared) {
        return prepared.bytes();
    }
}
