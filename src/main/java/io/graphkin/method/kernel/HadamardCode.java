package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.Match;
import io.graphkin.kernel.SparseVector;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.Param;
import io.graphkin.method.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "hadamard-code",
        summary = "Relabels by adding Hadamard codes, which is as fine as `label-aggregate`.",
        description = """
            Hadamard codes are an invertible transform of one-hot vectors, so this is the same kernel as `label-\
            aggregate`. It equals GraKeL's `HadamardCode`, whose `n_iter` is `iterations + 1`. The paper's \
            experiments used `min`.""",
        reference =
                "Kataoka and Inokuchi, Experimental Evaluation of Graph Classification with Hadamard Code Graph Kernels",
        inputs = GRAPH)
record HadamardCode(
        @Param(doc = "Rounds of relabelling.", orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(
                doc =
                        "`dot` multiplies the counts of equal labels; `min` takes the lesser, which is histogram intersection.",
                orElse = "dot")
        Match match,

        @Param(doc = "Return the cosine; an item without any feature then scores 0.", orElse = "true")
        boolean normalize,

        @Param(doc = "Put a node that carries its label on each labelled edge.", orElse = "false")
        boolean edgeLabels)
        implements FeatureMethod {
    private LabelAggregate same() {
        return new LabelAggregate(iterations, match, normalize, edgeLabels);
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return same().prepare(item, execution);
    }

    @Override
    public Workload preparation(CanonicalItem item) {
        return same().preparation(item);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}
