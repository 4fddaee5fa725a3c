package io.graphkin.neural.input;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Graph;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random changes to an item that leave what it is.
 *
 * @param drop the share of a graph's edges and of its nodes' inputs, of a set's points, or of a vector's entries
 * @param jitter the deviation of the noise on features and coordinates, as a share of their spread
 * @param stretch a vector is scaled by up to this much more or less than 1
 * @param imageWidth if above 0, a vector is an image with rows of this length, and moves by up to a pixel each way
 */
public record Views(double drop, double jitter, double stretch, int imageWidth) {
    /** Two views of each item: all the first ones, and then all the second. */
    public Bundle pairs(List<CanonicalItem> items, InputCoder coder, Tape tape) {
        return new Bundle(Stream.concat(items.stream(), items.stream())
                .map(item -> view(item, coder, tape))
                .toList());
    }

    private Encoded view(CanonicalItem item, InputCoder coder, Tape tape) {
        SeededRandom random = tape.random();
        Content content = item.content();
        double[] masses = item.masses();
        if (content instanceof Graph graph) {
            content = new Graph(
                    graph.nodes(),
                    graph.edges()
                            .select(IntStream.range(0, graph.edges().count())
                                    .filter(unused -> keeps(random))
                                    .toArray()));
        } else if (item.size() == 1) {
            content = new PointSet(
                    Matrix.of(changed(requireNonNull(item.features()).values(), random)));
        } else {
            double[] kept =
                    Arrays.stream(masses).map(mass -> keeps(random) ? mass : 0).toArray();
            masses = Vectors.sum(kept) > 0 ? Vectors.divided(kept, Vectors.sum(kept)) : masses;
        }
        Encoded view = coder.encode(content, masses, tape.execution());
        Matrix inputs = view.nodes();
        for (int row = 0; row < inputs.rows(); row++) {
            for (int column = inputs.columns() - coder.featureWidth();
                    jitter > 0 && column < inputs.columns();
                    column++) {
                inputs.add(row, column, jitter * random.nextGaussian());
            }
            if (coder.forGraphs() && !keeps(random)) {
                Arrays.fill(inputs.values(), row * inputs.columns() + 1, (row + 1) * inputs.columns(), 0);
            }
        }
        return view;
    }

    private boolean keeps(SeededRandom random) {
        return random.nextDouble() > drop;
    }

    private double[] changed(double[] vector, SeededRandom random) {
        double factor = 1 + stretch * (2 * random.nextDouble() - 1);
        int width = imageWidth > 0 ? imageWidth : vector.length;
        int right = imageWidth > 0 ? random.nextInt(3) - 1 : 0;
        int down = imageWidth > 0 ? random.nextInt(3) - 1 : 0;
        double[] changed = new double[vector.length];
        Arrays.setAll(changed, entry -> {
            int column = entry % width - right;
            int source = entry - right - down * width;
            return keeps(random) && column >= 0 && column < width && source >= 0 && source < vector.length
                    ? factor * vector[source]
                    : 0;
        });
        return changed;
    }
}
