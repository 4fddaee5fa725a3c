package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.MessagePassingParams;
import io.graphkin.method.neural.params.TaskParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.supervised.PrototypeNetwork;
import io.graphkin.neural.supervised.SupervisedNetwork;
import io.graphkin.support.Workload;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Set;

@Spec(
        name = "ot-gnn",
        summary = "Predicts a property of molecules or other graphs from their transport costs to learnt prototypes.",
        description = """
                `dmpnn` gives each node a vector, and each prototype is a learnt cloud of points in the same space. \
                The embedding lists the exact transport cost from the nodes' vectors to each prototype, multiplied by \
                the number of nodes and by `size`, and divided by 100. Prototypes learn at ten times `rate`.""",
        reference = "Bécigneul, Ganea, Chen, Barzilay and Jaakkola, Optimal Transport Graph Neural Networks (2020)",
        inputs = GRAPH,
        defaults = {"batchSize=16", "rate=0.002", "annealing=0.03", "weightDecay=0.001", "clip=10"})
record OtGnn(
        @Param(
                doc =
                        "How a graph is compared with a prototype: by transport under the squared distance (`l2`) or under minus the dot product (`dot`), or by the squared distance from the sum of the nodes' vectors to a single point (`point`).",
                orElse = "l2")
        PrototypeNetwork.Cost cost,

        @Param(
                doc = "The number of prototypes, which is the length of the embedding.",
                orElse = "10",
                min = 1,
                max = 1000)
        int prototypes,

        @Param(doc = "The number of points in each prototype.", orElse = "10", min = 1, max = 1000)
        int size,

        @Param(
                doc =
                        "The weight of the contrastive regulariser, which keeps a prototype from collapsing to one point.",
                orElse = "0.01",
                min = 0,
                max = 1e6)
        double contrast,

        MessagePassingParams messages,
        TaskParams taskParams,
        TrainingParams trainingParams,
        Weights weights)
        implements SupervisedMethod {
    @Override
    public SupervisedNetwork network() {
        return new PrototypeNetwork(messages.encoder(), cost, prototypes, size, contrast);
    }

    @Override
    public boolean chemistry() {
        return messages.chemistry();
    }

    @Override
    public double length(CanonicalItem item) {
        return prototypes;
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        if (cost == PrototypeNetwork.Cost.POINT) {
            return messages.forwardWorkload(item)
                    .plus(new Workload(5.0 * prototypes * messages.dimension(), 100.0 * prototypes));
        }
        return messages.forwardWorkload(item)
                .plus(ExactSolver.storedCostsWorkload(item.size(), size).repeated(prototypes))
                .plus(new Workload(0, 100.0 * item.size() * size * prototypes));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return MessagePassingParams.FIELDS_READ;
    }

    @Override
    public Set<String> unusedParams() {
        return cost == PrototypeNetwork.Cost.POINT ? Set.of("size", "contrast") : Set.of();
    }
}
