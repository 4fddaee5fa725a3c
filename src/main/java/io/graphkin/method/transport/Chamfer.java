package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import java.util.Set;

@Spec(
        name = "chamfer",
        summary = "How far, on average, each point of two scans in one pose is from the nearest point of the other.",
        description = """
                `cost` is the mean over `a` of the p-th power of the Euclidean distance to the nearest point of `b`, plus \
                the same from `b` to `a`; `value` is its p-th root. Masses weight the means, and a point without mass is \
                left out. The neighbours are exact: a k-d tree finds them, or a scan in more than 12 dimensions. Unlike \
                `wasserstein`, it hardly sees where a set is denser, and it does not obey the triangle inequality.""",
        reference =
                "Fan, Su and Guibas, A Point Set Generation Network for 3D Object Reconstruction from a Single Image (2017)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record Chamfer(
        @Param(doc = "The power of the distances; `value` is the p-th root of `cost`.", orElse = "2", min = 1, max = 20)
        double p,

        PointSource points)
        implements NearestPointMethod {
    @Override
    public Comparison compare(
            Prepared<IndexedCloud> a, Prepared<IndexedCloud> b, Set<Include> wanted, Execution execution) {
        var costs = new PointCosts(a.form().cloud(), b.form().cloud(), Metric.EUCLIDEAN, p);
        costs.from().requirePowersInRange(costs.to(), p);
        Directed forwards = Directed.of(a.form(), b.form(), execution);
        Directed backwards = Directed.of(b.form(), a.form(), execution);
        return Comparison.ofCost(meanPower(forwards) + meanPower(backwards), p, Convergence.CLOSED_FORM)
                .withGradient(
                        wanted,
                        () -> costs.gradient(forwards.plan(), execution)
                                .add(1, costs.gradient(backwards.plan().transposed(), execution)));
    }

    private double meanPower(Directed directed) {
        double[] terms = directed.plan().values().clone();
        for (int k = 0; k < terms.length; k++) {
            double squared = directed.squaredDistances()[k];
            terms[k] *= p == 2 ? squared : Vectors.absPower(Math.sqrt(squared), p);
        }
        return Vectors.sum(terms);
    }

    @Override
    public Sketch sketch(Prepared<IndexedCloud> item, Execution execution) {
        return BoxSketch.of(item.form(), (first, second) -> {
            double cost = Math.pow(first.meanDistanceTo(second), p) + Math.pow(second.meanDistanceTo(first), p);
            return Math.pow(cost, 1 / p);
        });
    }
}
