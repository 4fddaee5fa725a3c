package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.kernel.path.CoreNumbers;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "core-framework",
        summary = "Applies another kernel to the ever denser cores of two graphs, which helps on social networks.",
        description = """
            The sum over k from 0 of the `base` kernel between the graphs' k-cores, as GraKeL's `CoreFramework`. \
            Cores are found without regard to direction, loops and parallel edges.""",
        reference = "Nikolentzos et al., A Degeneracy Framework for Graph Similarity (2018)",
        inputs = GRAPH)
record CoreFramework(
        @Param(
                doc = "The kernel to apply to each pair of k-cores: any method that has features. By default "
                        + "`shortest-path`, not normalised.")
        @Nullable
        FeatureMethod base,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    private FeatureMethod kernel() {
        return base != null ? base : new ShortestPath(true, false);
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        int[] cores = CoreNumbers.of(item.graph());
        int maxCore = Arrays.stream(cores).max().orElseThrow();
        var sums = new SparseVectorBuilder(execution);
        for (int k = 0; k <= maxCore; k++) {
            execution.checkpoint();
            int minCore = k;
            int[] kept = IntStream.range(0, cores.length)
                    .filter(node -> cores[node] >= minCore)
                    .toArray();
            SparseVector features = kernel().prepare(item.inducedSubgraph(kept), execution);
            sums.addBlock(k, kernel().normalize() ? features.normalized() : features);
        }
        return sums.toVector();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Graph graph = item.graph();
        int maxCore = Arrays.stream(CoreNumbers.of(graph)).max().orElseThrow();
        // Each core is copied and hashed before the base kernel sees it.
        Workload copying = new Workload(2000 + 2 * graph.bytes(), 0).plus(WorkingMemory.of(2 * graph.bytes()));
        return kernel().forecastPreparation(item).plus(copying).repeated(1.0 + maxCore);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return Stream.concat(kernel().reads(item).stream(), Stream.of(ItemField.EDGES))
                .collect(Collectors.toSet());
    }

    @Override
    public Space space(CanonicalItem item) {
        return kernel().space(item);
    }

    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        return kernel().itemWarning(item);
    }
}
