package io.graphkin.method.tree;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.tree.HistogramPair;
import io.graphkin.transport.tree.RootedTree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The parameter that holds the caller's tree, if there is one. */
record TreeParams(
        @Param(
                doc = "The edges of a tree, each `[u, v]` or `[u, v, length]`. Its nodes are numbered from 0, "
                        + "and node 0 is the root. With a tree, each point of an item is the number of a node. A "
                        + "`histogram` has one entry per leaf, in ascending order, or one per node.")
        @Nullable
        RootedTree tree) {
    /** The node that each entry of a histogram with {@code count} entries stands for. */
    int[] bins(int count) {
        if (tree == null || count == tree.size()) {
            return Permutations.identity(count);
        } else if (count != tree.leaves().length) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its histogram has " + count + " entries, but the tree has " + tree.leaves().length + " leaves and "
                            + tree.size() + " nodes.");
        }
        return tree.leaves();
    }

    /**
     * With a tree, returns a cloud without coordinates that has one weight per node: the length of the edge to its
     * parent times the mass below that edge. Without a tree, returns the bins unchanged.
     */
    Cloud edgeWeights(Cloud bins) {
        if (tree == null) {
            return bins;
        }
        double[] atNode = new double[tree.size()];
        for (int i = 0; i < bins.size(); i++) {
            double node = bins.byAxis().get(0, i);
            if (bins.dimension() != 1 || node < 0 || node >= atNode.length || node != Math.rint(node)) {
                throw new Fault(
                        Fault.Code.UNSUITABLE_ITEM,
                        "The point " + Fault.quote(Arrays.toString(bins.point(i)))
                                + " is no node of the tree; each must be one whole number from 0 to "
                                + (atNode.length - 1) + ".");
            }
            atNode[(int) node] += bins.masses()[i];
        }
        return new Cloud(Matrix.zeros(0, atNode.length), tree.embed(atNode), 0);
    }

    /** The two items' weights: by edge of the tree, or without one by bin. */
    HistogramPair align(Cloud a, Cloud b, Execution execution) {
        return tree != null ? new HistogramPair(a.masses(), b.masses()) : HistogramPair.onSharedBins(a, b, execution);
    }

    Workload workload() {
        return tree == null ? Workload.NONE : new Workload(5.0 * tree.size(), 16.0 * tree.size());
    }
}
