package io.graphkin.neural.input;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A batch of items joined into one disconnected graph, so that one pass handles them all. Edge {@code e} becomes the
 * arcs {@code 2e} and {@code 2e + 1}, one in each direction.
 */
public final class Bundle {
    private final List<Encoded> items;
    private final int[] starts;
    private final int[] itemOf;
    private final int[] from;
    private final int[] to;
    private final int maxItemSize;

    public Bundle(List<Encoded> items) {
        this.items = items;
        starts = new int[items.size() + 1];
        var endpoints = new IntArrayList();
        for (int index = 0; index < items.size(); index++) {
            Encoded item = items.get(index);
            starts[index + 1] = starts[index] + item.nodes().rows();
            for (int edge = 0; edge < item.sources().length; edge++) {
                endpoints.add(starts[index] + item.sources()[edge]);
                endpoints.add(starts[index] + item.targets()[edge]);
            }
        }
        itemOf = IntStream.range(0, items.size())
                .flatMap(index -> IntStream.range(0, size(index)).map(unused -> index))
                .toArray();
        from = endpoints.toIntArray();
        to = Permutations.select(from, reversals());
        maxItemSize = IntStream.range(0, items.size()).map(this::size).max().orElseThrow();
    }

    /** The number of items. */
    public int count() {
        return items.size();
    }

    /** The number of nodes in all the items together. */
    public int size() {
        return itemOf.length;
    }

    public int size(int item) {
        return starts[item + 1] - starts[item];
    }

    /** The number of the item's first node in the batch. */
    public int start(int item) {
        return starts[item];
    }

    /** For each node, the item that it belongs to. */
    public int[] itemOf() {
        return itemOf;
    }

    public int[] from() {
        return from;
    }

    public int[] to() {
        return to;
    }

    /** For each arc, the arc in the opposite direction. */
    public int[] reversals() {
        return IntStream.range(0, from.length).map(arc -> arc ^ 1).toArray();
    }

    public Matrix nodes() {
        return Matrix.stacked(items.stream().map(Encoded::nodes).toList());
    }

    public Matrix arcs() {
        return Matrix.stacked(items.stream().map(Encoded::edges).toList())
                .selectRows(IntStream.range(0, from.length).map(arc -> arc / 2).toArray());
    }

    public double[] degrees() {
        double[] degrees = new double[size()];
        Arrays.stream(to).forEach(node -> degrees[node]++);
        return degrees;
    }

    /** The matrix that sums the rows of each item's nodes. */
    public Sparse sums() {
        return Sparse.summing(count(), itemOf);
    }

    /** The matrix that averages the rows of each item's nodes with equal weights. */
    public Sparse means() {
        return Sparse.summing(
                count(),
                itemOf,
                Arrays.stream(itemOf).mapToDouble(item -> 1.0 / size(item)).toArray());
    }

    /** The matrix that averages the rows of each item's nodes, weighted by their masses. */
    public Sparse weightedMeans() {
        return Sparse.summing(
                count(),
                itemOf,
                items.stream()
                        .flatMapToDouble(item -> Arrays.stream(item.masses()))
                        .toArray());
    }

    /** The matrix that sums the rows of each node's neighbours. */
    public Sparse neighbourSums() {
        return new Sparse(size(), to, from, Vectors.filled(from.length, 1));
    }

    public Sparse neighbourMeans() {
        double[] degrees = degrees();
        return new Sparse(
                size(),
                to,
                from,
                Arrays.stream(to).mapToDouble(node -> 1 / degrees[node]).toArray());
    }

    /**
     * The matrix {@code D^-1/2 (A + I) D^-1/2}, where D holds the row sums of {@code A + I} (Kipf and Welling, 2017).
     */
    public Sparse convolution() {
        double[] degrees = degrees();
        int[] rows =
                IntStream.concat(Arrays.stream(to), IntStream.range(0, size())).toArray();
        int[] columns = IntStream.concat(Arrays.stream(from), IntStream.range(0, size()))
                .toArray();
        double[] values = new double[rows.length];
        Arrays.setAll(values, k -> 1 / Math.sqrt((degrees[rows[k]] + 1) * (degrees[columns[k]] + 1)));
        return new Sparse(size(), rows, columns, values);
    }

    private int paddedRow(int node) {
        return itemOf[node] * maxItemSize + node - starts[itemOf[node]];
    }

    /** Reshapes one row per node to the axes item, node and column. Smaller items are padded with rows of 0. */
    public Tensor padded(Tape tape, Tensor rows) {
        return tape.times(
                        Sparse.summing(
                                count() * maxItemSize,
                                IntStream.range(0, size()).map(this::paddedRow).toArray()),
                        rows)
                .reshape(count(), maxItemSize, -1);
    }

    /** A padded tensor with 1 for each real node and 0 for the padding. */
    public Tensor mask(Tape tape) {
        return padded(tape, tape.constant(Vectors.filled(size(), 1), size(), 1));
    }

    /** The padded adjacency matrices. */
    public Tensor adjacency(Tape tape) {
        Matrix rows = Matrix.zeros(count() * maxItemSize, maxItemSize);
        for (int arc = 0; arc < from.length; arc++) {
            rows.add(paddedRow(to[arc]), paddedRow(from[arc]) % maxItemSize, 1);
        }
        return tape.constant(rows.values(), count(), maxItemSize, maxItemSize);
    }
}
