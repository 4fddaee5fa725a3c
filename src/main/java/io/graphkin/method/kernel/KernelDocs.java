package io.graphkin.method.kernel;

/** The descriptions of the parameters that several kernels share. */
public final class KernelDocs {
    public static final String NORMALIZE = "Whether to return the cosine of the feature vectors instead of their dot "
            + "product. An item without any feature then scores 0.";
    public static final String ITERATIONS = "The number of times that every node is relabelled from its neighbourhood.";
    public static final String RADIUS = "The largest radius of the neighbourhoods, in hops.";
    public static final String LAMBDA = "A shared subtree weighs `lambda` to the power of its number of nodes.";
    public static final String MATCH = "How the two graphs' counts of a label are combined: `dot` multiplies them, "
            + "and `min` takes the lesser, which is histogram intersection.";
    public static final String EDGE_LABELS = "Whether edges with different labels count as different.";
    public static final String EDGE_LABELS_AS_NODES =
            "Whether to read edge labels, by putting a node that carries the label in the middle of each edge.";
    public static final String SEED = "The random seed that chooses the hash functions.";

    private KernelDocs() {}
}
