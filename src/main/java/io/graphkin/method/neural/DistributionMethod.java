package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.points.PointMethod;
import io.graphkin.neural.training.Objective;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.WeightedPoint;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A network that learns one distribution from the points of all the items. Each point is an example. */
interface DistributionMethod<T> extends PointMethod<T>, NeuralMethod {
    /** A forecast of the forward pass for one point. */
    Workload pointWorkload();

    /** The points of all the items in one list. An item's total mass is its number of points. */
    static List<WeightedPoint> allPoints(List<CanonicalItem> items, Function<CanonicalItem, Matrix> rows) {
        List<WeightedPoint> points = new ArrayList<>();
        for (CanonicalItem item : items) {
            Matrix coordinates = rows.apply(item);
            double[] masses = item.masses();
            IntStream.range(0, masses.length)
                    .filter(row -> masses[row] > 0)
                    .forEach(row -> points.add(new WeightedPoint(coordinates.row(row), masses[row] * masses.length)));
        }
        return points;
    }

    static TrainingSetup<WeightedPoint> trainingSetup(
            Objective<WeightedPoint> objective,
            Corpus corpus,
            Function<CanonicalItem, Matrix> rows,
            Map<String, Matrix> fixed) {
        List<WeightedPoint> points = allPoints(corpus.items(), rows);
        return new TrainingSetup<>(
                objective,
                points,
                points.size() - allPoints(corpus.training(), rows).size(),
                fixed);
    }

    @Override
    default Workload forwardWorkload(CanonicalItem item) {
        return pointWorkload()
                .repeated(item.size())
                .plus(points().workload(item))
                .plus(new Workload(0, item.size() * (100 + 16 * points().dimension(item))));
    }

    @Override
    default Workload forecastFit(List<CanonicalItem> items) {
        Workload all = items.stream().map(this::forwardWorkload).reduce(Workload.NONE, Workload::plus);
        return all.repeated(3.0 * (trainingParams().epochs() + 1))
                .plus(new Workload(
                        0, trainingParams().batchSize() * pointWorkload().bytes()));
    }
}
