package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;

/** A method that makes one dense vector of each item. Items are compared by the Euclidean distance of their vectors. */
public interface EmbeddingMethod extends RowMethod<double[]> {
    /** The length of an item's vector. */
    double length(CanonicalItem item);

    default double distance(double[] a, double[] b) {
        return Vectors.distance(a, b);
    }

    @Override
    default Comparison compare(Prepared<double[]> a, Prepared<double[]> b, Set<Include> wanted, Execution execution) {
        return Comparison.of(distance(a.form(), b.form()));
    }

    @Override
    default Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new Workload(20 + length(a) / 2, 0);
    }

    @Override
    default Columns<double[]> index(List<double[]> columns, Execution execution) {
        return (vector, out, from) -> {
            for (int column = 0; column < columns.size(); column++) {
                out[from + column] = distance(vector, columns.get(column));
            }
        };
    }

    @Override
    default long bytes(double[] prepared) {
        return 16 + 8L * prepared.length;
    }
}
