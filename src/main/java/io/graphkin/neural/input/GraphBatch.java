package io.graphkin.neural.input;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.CooMatrix;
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
public final class GraphBatch {
    private final List<EncodedItem> items;
    private final int[] starts;
    private final int[] itemOf;
    private final int[] arcSources;
    private final int[] arcTargets;
    private final int maxItemSize;

    public GraphBatch(List<EncodedItem> items) {
        this.items = items;
        starts = new int[items.size() + 1];
        var endpoints = new IntArrayList();
        for (int index = 0; index < items.size(); index++) {
            EncodedItem item = items.get(index);
            starts[index + 1] = starts[index] + item.nodes().rows();
            for (int edge = 0; edge < item.sources().length; edge++) {
                endpoints.add(starts[index] + item.sources()[edge]);
                endpoints.add(starts[index] + item.targets()[edge]);
            }
        }
        itemOf = IntStream.range(0, items.size())
                .flatMap(index -> IntStream.range(0, nodeCount(index)).map(unused -> index))
                .toArray();
        arcSources = endpoints.toIntArray();
        arcTargets = Permutations.select(arcSources, reverseArcs());
        maxItemSize =
                IntStream.range(0, items.size()).map(this::nodeCount).max().orElseThrow();
    }

    /** The number of items. */
    public int itemCount() {
        return items.size();
    }

    /** The number of nodes in all the items together. */
    public int nodeCount() {
        return itemOf.length;
    }

    public int nodeCount(int item) {
        return starts[item + 1] - starts[item];
    }

    /** The number of the item's first node in the batch. */
    public int firstNode(int item) {
        return starts[item];
    }

    /** For each node, the item that it belongs to. */
    public int[] itemOf() {
        return itemOf;
    }

    public int[] arcSources() {
        return arcSources;
    }

    public int[] arcTargets() {
        return arcTargets;
    }

    /** For each arc, the arc in the opposite direction. */
    public int[] reverseArcs() {
        return IntStream.range(0, arcSources.length).map(arc -> arc ^ 1).toArray();
    }

    public Matrix nodeInputs() {
        return Matrix.stacked(items.stream().map(EncodedItem::nodes).toList());
    }

    public Matrix arcInputs() {
        return Matrix.stacked(items.stream().map(EncodedItem::edges).toList())
                .selectRows(IntStream.range(0, arcSources.length)
                        .map(arc -> arc / 2)
                        .toArray());
    }

    public double[] degrees() {
        double[] degrees = new double[nodeCount()];
        Arrays.stream(arcTargets).forEach(node -> degrees[node]++);
        return degrees;
    }

    /** The matrix that sums the rows of each item's nodes. */
    public CooMatrix sumPooling() {
        return CooMatrix.segmentSum(itemCount(), itemOf);
    }

    /** The matrix that averages the rows of each item's nodes with equal weights. */
    public CooMatrix meanPooling() {
        return CooMatrix.segmentSum(
                itemCount(),
                itemOf,
                Arrays.stream(itemOf).mapToDouble(item -> 1.0 / nodeCount(item)).toArray());
    }

    /** The matrix that averages the rows of each item's nodes, weighted by their masses. */
    public CooMatrix weightedMeanPooling() {
        return CooMatrix.segmentSum(
                itemCount(),
                itemOf,
                items.stream()
                        .flatMapToDouble(item -> Arrays.stream(item.masses()))
                        .toArray());
    }

    /** The matrix that sums the rows of each node's neighbours. */
    public CooMatrix neighbourSums() {
        return new CooMatrix(nodeCount(), arcTargets, arcSources, Vectors.filled(arcSources.length, 1));
    }

    public CooMatrix neighbourMeans() {
        double[] degrees = degrees();
        return new CooMatrix(
                nodeCount(),
                arcTargets,
                arcSources,
                Arrays.stream(arcTargets).mapToDouble(node -> 1 / degrees[node]).toArray());
    }

    /**
     * The matrix {@code D^-1/2 (A + I) D^-1/2}, where D holds the row sums of {@code A + I} (Kipf and Welling, 2017).
     */
    public CooMatrix normalizedAdjacency() {
        double[] degrees = degrees();
        int[] rows = IntStream.concat(Arrays.stream(arcTargets), IntStream.range(0, nodeCount()))
                .toArray();
        int[] columns = IntStream.concat(Arrays.stream(arcSources), IntStream.range(0, nodeCount()))
                .toArray();
        double[] values = new double[rows.length];
        Arrays.setAll(values, k -> 1 / Math.sqrt((degrees[rows[k]] + 1) * (degrees[columns[k]] + 1)));
        return new CooMatrix(nodeCount(), rows, columns, values);
    }

    private int paddedRow(int node) {
        return itemOf[node] * maxItemSize + node - starts[itemOf[node]];
    }

    /** Reshapes one row per node to the axes item, node and column. Smaller items are padded with rows of 0. */
    public Tensor padded(Tape tape, Tensor rows) {
        return tape.sparseMatMul(
                        CooMatrix.segmentSum(
                                itemCount() * maxItemSize,
                                IntStream.range(0, nodeCount())
                                        .map(this::paddedRow)
                                        .toArray()),
                        rows)
                .reshape(itemCount(), maxItemSize, -1);
    }

    /** A padded tensor with 1 for each real node and 0 for the padding. */
    public Tensor mask(Tape tape) {
        return padded(tape, tape.constant(Vectors.filled(nodeCount(), 1), nodeCount(), 1));
    }

    /** The padded adjacency matrices. */
    public Tensor adjacency(Tape tape) {
        Matrix rows = Matrix.zeros(itemCount() * maxItemSize, maxItemSize);
        for (int arc = 0; arc < arcSources.length; arc++) {
            rows.add(paddedRow(arcTargets[arc]), paddedRow(arcSources[arc]) % maxItemSize, 1);
        }
        return tape.constant(rows.values(), itemCount(), maxItemSize, maxItemSize);
    }
}
