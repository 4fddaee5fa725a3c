package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.points.PointMethod;
import io.graphkin.neural.training.Course;
import io.graphkin.neural.training.Objective;
import io.graphkin.neural.unsupervised.Point;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A network that learns one distribution from the points of all the items. Each point is an example. */
interface DistributionMethod<T> extends PointMethod<T>, NeuralMethod {
    /** A forecast of the forward pass for one point. */
    Workload perPoint();

    /** The points of all the items in one list. An item's total mass is its number of points. */
    static List<Point> pooled(List<CanonicalItem> items, Function<CanonicalItem, Matrix> rows) {
        List<Point> points = new ArrayList<>();
        for (CanonicalItem item : items) {
            Matrix coordinates = rows.apply(item);
            double[] masses = item.masses();
            IntStream.range(0, masses.length)
                    .filter(row -> masses[row] > 0)
                    .forEach(row -> points.add(new Point(coordinates.row(row), masses[row] * masses.length)));
        }
        return points;
    }

    static Course<Point> course(
            Objective<Point> objective,
            Corpus corpus,
            Function<CanonicalItem, Matrix> rows,
            Map<String, Matrix> fixed) {
        List<Point> points = pooled(corpus.items(), rows);
        return new Course<>(
                objective,
                points,
                points.size() - pooled(corpus.training(), rows).size(),
                fixed);
    }

    @Override
    default Workload pass(CanonicalItem item) {
        return perPoint()
                .repeated(item.size())
                .plus(points().workload(item))
                .plus(new Workload(0, 100.0 * item.size()));
    }

    @Override
    default Workload fitting(List<CanonicalItem> items) {
        Workload all = items.stream().map(this::pass).reduce(Workload.NONE, Workload::plus);
        return all.repeated(3.0 * (lessons().epochs() + 1))
                .plus(new Workload(0, lessons().batchSize() * perPoint().bytes()));
    }
}
