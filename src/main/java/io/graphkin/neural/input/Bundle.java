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

/** Several items as one graph, for one pass. Edge {@code e} is the arcs {@code 2e} and {@code 2e + 1}, one each way. */
public final class Bundle {
    private final List<Encoded> items;
    private final int[] starts;
    private final int[] itemOf;
    private final int[] from;
    private final int[] to;
    private final int longest;

    public Bundle(List<Encoded> items) {
        this.items = items;
        starts = new int[items.size() + 1];
        var ends = new IntArrayList();
        for (int index = 0; index < items.size(); index++) {
            Encoded item = items.get(index);
            starts[index + 1] = starts[index] + item.nodes().rows();
            for (int edge = 0; edge < item.sources().length; edge++) {
                ends.add(starts[index] + item.sources()[edge]);
                ends.add(starts[index] + item.targets()[edge]);
            }
        }
        itemOf = IntStream.range(0, items.size())
                .flatMap(index -> IntStream.range(0, size(index)).map(unused -> index))
                .toArray();
        from = ends.toIntArray();
        to = Permutations.select(from, reversals());
        longest = IntStream.range(0, items.size()).map(this::size).max().orElseThrow();
    }

    /** How many items there are. */
    public int count() {
        return items.size();
    }

    /** How many nodes they have in all. */
    public int size() {
        return itemOf.length;
    }

    public int size(int item) {
        return starts[item + 1] - starts[item];
    }

    public int start(int item) {
        return starts[item];
    }

    public int[] itemOf() {
        return itemOf;
    }

    public int[] from() {
        return from;
    }

    public int[] to() {
        return to;
    }

    /** For each arc, the one back. */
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

    /** Sums each item's nodes. */
    public Sparse sums() {
        return Sparse.summing(count(), itemOf);
    }

    /** Averages each item's nodes, all alike. */
    public Sparse means() {
        return Sparse.summing(
                count(),
                itemOf,
                Arrays.stream(itemOf).mapToDouble(item -> 1.0 / size(item)).toArray());
    }

    /** Averages each item's nodes by their masses. */
    public Sparse weightedMeans() {
        return Sparse.summing(
                count(),
                itemOf,
                items.stream()
                        .flatMapToDouble(item -> Arrays.stream(item.masses()))
                        .toArray());
    }

    /** Sums each node's neighbours. */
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

    /** {@code D^-1/2 (A + I) D^-1/2}, with D the sums of {@code A + I} (Kipf and Welling, 2017). */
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

    private int place(int node) {
        return itemOf[node] * longest + node - starts[itemOf[node]];
    }

    /** From a row per node to the axes item, node and column. Shorter items end in rows of 0. */
    public Tensor padded(Tape tape, Tensor rows) {
        return tape.times(
                        Sparse.summing(
                                count() * longest,
                                IntStream.range(0, size()).map(this::place).toArray()),
                        rows)
                .reshape(count(), longest, -1);
    }

    /** Padded, with 1 for each node. */
    public Tensor mask(Tape tape) {
        return padded(tape, tape.constant(Vectors.filled(size(), 1), size(), 1));
    }

    /** The padded adjacency matrices. */
    public Tensor adjacency(Tape tape) {
        Matrix rows = Matrix.zeros(count() * longest, longest);
        for (int arc = 0; arc < from.length; arc++) {
            rows.add(place(to[arc]), place(from[arc]) % longest, 1);
        }
        return tape.constant(rows.values(), count(), longest, longest);
    }
}
