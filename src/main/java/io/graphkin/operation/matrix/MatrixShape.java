package io.graphkin.operation.matrix;

import io.graphkin.data.CanonicalItem;
import io.graphkin.operation.compare.Pairs;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Workload;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Which items of a batch are the rows and the columns of a matrix. The rows come first; the columns are the items
 * after them, or the rows again.
 */
record MatrixShape(int rows, int columns, boolean square) {
    /** Items whose sizes are within this ratio are forecast alike. */
    private static final double SIZE_RATIO = 1.2;

    /** The largest of some items of like size, and how many they are. */
    private record SizeClass(int largest, int count) {}

    static MatrixShape of(Inputs rows, Optional<Inputs> columns) {
        return new MatrixShape(rows.size(), columns.orElse(rows).size(), columns.isEmpty());
    }

    /** The index in the batch of a column's item. */
    int item(int column) {
        return square ? column : rows + column;
    }

    /** The time for all pairs and the memory for the largest, from one pair per two size classes. */
    Workload forecast(Pairs<?> pairs) {
        List<CanonicalItem> items = pairs.batch().items();
        Collection<SizeClass> columnClasses = sizeClasses(items, item(0), columns);
        Workload all = Workload.NONE;
        for (SizeClass row : sizeClasses(items, 0, rows)) {
            for (SizeClass column : columnClasses) {
                all = all.then(pairs.forecast(row.largest, column.largest).repeated((double) row.count * column.count));
            }
        }
        return all;
    }

    private static Collection<SizeClass> sizeClasses(List<CanonicalItem> items, int from, int count) {
        Map<Integer, SizeClass> classes = new TreeMap<>();
        for (int index = from; index < from + count; index++) {
            classes.merge(
                    (int) (Math.log(items.get(index).size()) / Math.log(SIZE_RATIO)),
                    new SizeClass(index, 1),
                    (old, added) -> new SizeClass(
                            items.get(old.largest).size()
                                            >= items.get(added.largest).size()
                                    ? old.largest
                                    : added.largest,
                            old.count + 1));
        }
        return classes.values();
    }
}
