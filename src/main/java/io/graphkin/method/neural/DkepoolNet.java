package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Method;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.TaskParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.supervised.GaussianPoolingNetwork;
import io.graphkin.neural.supervised.GaussianReadout;
import io.graphkin.neural.supervised.SupervisedNetwork;
import io.graphkin.support.Workload;
import java.util.Map;
import java.util.Set;

@Spec(
        name = "dkepool-net",
        summary = "A graph network that predicts from the mean and covariance of its nodes' states.",
        description = """
                A graph network computes node states. The inputs and the states of all layers are \
                concatenated, pooled as by `dke-pool`, and projected to the embedding. With a `hierarchy` the graph is \
                also coarsened once, into the means of soft clusters; one more layer runs on the coarse graph, and the \
                two pooled vectors are added. Noise is added in training only.""",
        reference = "Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022)",
        inputs = GRAPH,
        defaults = "rate=0.01")
record DkepoolNet(
        @Param(doc = "The graph network: a graph isomorphism network, or a graph convolutional one.", orElse = "gin")
        GaussianPoolingNetwork.Backbone backbone,

        @Param(
                doc =
                        "What is made of the states' mean m and covariance S: `dke` is `S m`, `vcat` lists S and m, `ing` lists `S + m m'` and m, and `embd` is the matrix `[[S + m m', m], [m', 1]]`. With `robust`, the square root stands for each matrix.",
                orElse = "dke")
        GaussianReadout.Form readout,

        @Param(doc = "Whether a learnt matrix projects the pooled vector to `dimension` entries.", orElse = "true")
        boolean projection,

        @Param(
                doc = "Whether the square root of the covariance takes the place of the covariance itself.",
                orElse = "true")
        boolean robust,

        @Param(
                doc = "The number of Newton-Schulz steps that approximate the square root of the covariance.",
                orElse = "5",
                min = 1,
                max = 8)
        int rootSteps,

        @Param(
                doc =
                        "The signal-to-noise ratio, in decibels, of the noise that training adds to the node states before pooling.",
                orElse = "15",
                min = 0,
                max = 1000)
        double snr,

        @Param(doc = "The number of layers of the graph network.", orElse = "4", min = 1, max = 100)
        int layers,

        @Param(doc = "The number of units in each layer.", orElse = "16", min = 1, max = 1024)
        int width,

        @Param(doc = "The length of the embedding.", orElse = "200", min = 1, max = 4096)
        int dimension,

        @Param(
                doc = "The fraction of the embedding's entries that dropout sets to 0 in training.",
                orElse = "0.5",
                min = 0,
                max = 0.9)
        double dropout,

        @Param(
                doc = "How the graph is coarsened into soft clusters: not at all, by DiffPool, or by MinCutPool.",
                orElse = "none")
        GaussianPoolingNetwork.Hierarchy hierarchy,

        @Param(
                doc = "The number of clusters, which are the nodes of the coarse graph.",
                orElse = "8",
                min = 2,
                max = 1000)
        int clusters,

        @Param(
                doc = "The weight in the loss of the distance between the pooled vectors before and after coarsening.",
                orElse = "1",
                min = 0,
                max = 1e6)
        double dkeLoss,

        TaskParams taskParams,
        TrainingParams trainingParams,
        Weights weights)
        implements SupervisedMethod {
    @Override
    public SupervisedNetwork network() {
        return new GaussianPoolingNetwork(
                backbone,
                layers,
                width,
                projection ? dimension : 0,
                dropout,
                new GaussianReadout(readout, robust ? rootSteps : 0, snr),
                hierarchy,
                clusters,
                dkeLoss);
    }

    @Override
    public double length(CanonicalItem item) {
        return projection ? dimension : pooledLength(item);
    }

    private double pooledLength(CanonicalItem item) {
        if (!weights.isEmpty()) {
            return weights.get(projection ? "projection.weight" : "head.out.weight")
                    .rows();
        }
        return readout.length(
                NetworkWorkloads.CATEGORICAL_INPUTS + NetworkWorkloads.featureWidth(item) + (double) layers * width);
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        double stateWidth = NetworkWorkloads.CATEGORICAL_INPUTS + (double) layers * width;
        boolean wholeMatrix = readout != GaussianReadout.Form.DKE;
        double rootSize = wholeMatrix ? Math.sqrt(pooledLength(item)) : Math.min(stateWidth, item.size());
        return NetworkWorkloads.denseLayers(item.size(), stateWidth, 4 + layers)
                .plus(NetworkWorkloads.inputLayer(item, width))
                .plus(new Workload(wholeMatrix && projection ? pooledLength(item) * dimension : 0, 0))
                .plus(NetworkWorkloads.denseLayers(rootSize, rootSize, rootSteps))
                .plus(
                        hierarchy == GaussianPoolingNetwork.Hierarchy.NONE
                                ? Workload.NONE
                                : new Workload(
                                        100.0 * item.size() * item.size(),
                                        64.0 * item.size() * (item.size() + clusters)));
    }

    @Override
    public Set<String> unusedParams() {
        boolean coarsened = hierarchy != GaussianPoolingNetwork.Hierarchy.NONE;
        return Method.unless(Map.of(
                "rootSteps",
                robust,
                "snr",
                robust,
                "clusters",
                coarsened,
                "dkeLoss",
                coarsened,
                "dimension",
                projection));
    }
}
