package io.graphkin.neural.input;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Data augmentation: makes views, which are randomly perturbed copies of an item, for self-supervised learning.
 *
 * @param drop the probability of dropping each edge and each node's inputs in a graph, each point in a set, or each
 *     entry of a vector
 * @param jitter the standard deviation of the noise on features and coordinates, as a fraction of their spread
 * @param stretch a vector is multiplied by a random factor between {@code 1 - stretch} and {@code 1 + stretch}
 * @param imageWidth if above 0, a vector is an image with rows of this length, and is shifted by up to a pixel each way
 */
public record ViewAugmenter(double drop, double jitter, double stretch, int imageWidth) {
    /** Two views of each item: all the first ones, and then all the second. */
    public GraphBatch twoViews(List<CanonicalItem> items, InputEncoder inputEncoder, Tape tape) {
        return new GraphBatch(Stream.concat(items.stream(), items.stream())
                .map(item -> view(item, inputEncoder, tape))
                .toList());
    }

    private EncodedItem view(CanonicalItem item, InputEncoder inputEncoder, Tape tape) {
        SeededRandom random = tape.random();
        Execution execution = tape.execution();
        double[] masses = item.masses();
        EncodedItem view = item.content()
                .match(
                        graph -> inputEncoder.encode(dropEdges(graph, random), masses, execution),
                        points -> points.size() == 1
                                ? inputEncoder.encode(perturbVector(points, random), masses, execution)
                                : inputEncoder.encode(points, dropPoints(masses, random), execution),
                        distances -> inputEncoder.encode(distances, dropPoints(masses, random), execution));
        Matrix inputs = view.nodes();
        for (int row = 0; row < inputs.rows(); row++) {
            for (int column = inputs.columns() - inputEncoder.featureWidth();
                    jitter > 0 && column < inputs.columns();
                    column++) {
                inputs.add(row, column, jitter * random.nextGaussian());
            }
            if (inputEncoder.forGraphs() && !keeps(random)) {
                Arrays.fill(inputs.values(), row * inputs.columns() + 1, (row + 1) * inputs.columns(), 0);
            }
        }
        return view;
    }

    private boolean keeps(SeededRandom random) {
        return random.nextDouble() > drop;
    }

    private Graph dropEdges(Graph graph, SeededRandom random) {
        int[] kept = IntStream.range(0, graph.edges().count())
                .filter(unused -> keeps(random))
                .toArray();
        return new Graph(graph.nodes(), graph.edges().select(kept));
    }

    /** A point is dropped by setting its mass to 0. If that would leave no mass, all the points are kept. */
    private double[] dropPoints(double[] masses, SeededRandom random) {
        double[] kept =
                Arrays.stream(masses).map(mass -> keeps(random) ? mass : 0).toArray();
        return Vectors.sum(kept) > 0 ? Vectors.divided(kept, Vectors.sum(kept)) : masses;
    }

    /** Scales a single point, shifts it if it is an image, and drops some of its entries. */
    private PointSet perturbVector(PointSet point, SeededRandom random) {
        double[] vector = point.coordinates().values();
        double factor = 1 + stretch * (2 * random.nextDouble() - 1);
        int width = imageWidth > 0 ? imageWidth : vector.length;
        int right = imageWidth > 0 ? random.nextInt(3) - 1 : 0;
        int down = imageWidth > 0 ? random.nextInt(3) - 1 : 0;
        double[] perturbed = new double[vector.length];
        Arrays.setAll(perturbed, entry -> {
            int column = entry % width - right;
            int source = entry - right - down * width;
            return keeps(random) && column >= 0 && column < width && source >= 0 && source < vector.length
                    ? factor * vector[source]
                    : 0;
        });
        return new PointSet(Matrix.of(perturbed));
    }
}
