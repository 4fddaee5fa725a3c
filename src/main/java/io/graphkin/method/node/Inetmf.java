package io.graphkin.method.node;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.embedding.StructuralIdentity;
import io.graphkin.kernel.BallSizes;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.Corpus;
import io.graphkin.method.ItemField;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

@Spec(
        name = "inetmf",
        summary = "Node vectors that describe a node's structural role, comparable across graphs.",
        description = """
            A node is described by the histograms of the degrees 0, 1 and 2 hops away, discounted by 0.1 a hop and \
            binned by powers of two. Fitting draws `landmarks` nodes; a vector is the Nyström embedding of a node's \
            similarity to them, scaled to length 1, in absolute values.""",
        reference =
                "Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs",
        inputs = GRAPH)
record Inetmf(
        @Param(
                doc = "The number of landmark nodes, which is the length of each node's vector.",
                orElse = "100",
                min = 1,
                max = 1000)
        int landmarks,

        @Param(doc = "The random seed that chooses the landmark nodes.", orElse = "0")
        long seed,

        Weights weights)
        implements NodeEmbedding, Trainable {
    Inetmf {
        Weights.require(weights.isEmpty()
                || (weights.get("landmarks").hasShape(landmarks, StructuralIdentity.BINS)
                        && weights.get("projection").hasShape(landmarks, landmarks)));
    }

    @Override
    public Weights fit(Corpus corpus, Execution execution) {
        List<CanonicalItem> items = corpus.items();
        long nodes = items.stream().mapToLong(CanonicalItem::size).sum();
        var random = new SeededRandom(seed, 0);
        long[] drawn = LongStream.generate(() -> (long) Math.ceil(random.nextDouble() * (double) nodes) - 1)
                .limit(landmarks)
                .sorted()
                .toArray();
        Matrix chosen = Matrix.zeros(landmarks, StructuralIdentity.BINS);
        long passed = 0;
        for (int index = 0, next = 0;
                next < landmarks;
                passed += items.get(index++).size()) {
            CanonicalItem item = items.get(index);
            Matrix described = drawn[next] < passed + item.size()
                    ? StructuralIdentity.degreeHistograms(item.graph(), execution)
                    : chosen;
            for (; next < landmarks && drawn[next] < passed + item.size(); next++) {
                chosen.addRow(next, 1, described, (int) (drawn[next] - passed));
            }
        }
        return Weights.of(Map.of("landmarks", chosen, "projection", StructuralIdentity.projection(chosen, execution)));
    }

    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        return items.stream()
                .map(Inetmf::histogramWorkload)
                .reduce(new Workload(2 * Math.pow(landmarks, 3), 40.0 * landmarks * landmarks), Workload::then);
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return StructuralIdentity.embed(
                StructuralIdentity.degreeHistograms(item.graph(), execution),
                weights.get("landmarks"),
                weights.get("projection"),
                execution);
    }

    @Override
    public double width(CanonicalItem item) {
        return landmarks;
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double entries = (double) item.size() * landmarks;
        return histogramWorkload(item).plus(new Workload(entries * (50 + 0.3 * landmarks), 8 * entries));
    }

    private static Workload histogramWorkload(CanonicalItem item) {
        Graph graph = item.graph();
        return new Workload(5 * BallSizes.maxArcs(graph, 1)[1] + 200.0 * item.size(), 300.0 * item.size())
                .plus(WorkingMemory.of(graph.directed() ? graph.bytes() : 0));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES);
    }
}
