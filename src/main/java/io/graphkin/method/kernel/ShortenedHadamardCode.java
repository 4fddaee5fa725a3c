package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS_AS_NODES;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.MATCH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.SEED;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.Match;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.code.EdgeSubdivision;
import io.graphkin.kernel.code.PackedHadamardCodes;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "shortened-hadamard-code",
        summary = "`hadamard-code` packed into a few machine words, which may merge some labels.",
        description = """
            A label's code is packed into `bits` bits: `fieldBits` for each entry but the first, which gets the \
            rest. Each round adds the words of a node's out-neighbours to its own, as whole numbers, so carries pass \
            from one entry to the next. With an `alphabet`, its i-th label gets row i of the Sylvester matrix, and \
            any other label is refused. Without one, a hash picks among as many rows as fit, so different labels may \
            share a row.""",
        reference =
                "Kataoka and Inokuchi, Experimental Evaluation of Graph Classification with Hadamard Code Graph Kernels",
        inputs = GRAPH,
        example = """
                {"iterations": 5, "match": "min", "alphabet": ["C", "N", "O"], "edgeLabels": true, "edgeAlphabet": ["-", "="]}""")
record ShortenedHadamardCode(
        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = "The length of a node's packed code, in bits.", orElse = "64", min = 8, max = 4096)
        int bits,

        @Param(
                doc = "The number of bits for each entry of a code but the first, which gets the rest.",
                orElse = "3",
                min = 2,
                max = 32)
        int fieldBits,

        @Param(
                doc = "Every node label that may occur; the i-th gets the i-th Hadamard code. By default a hash "
                        + "assigns the codes.")
        @Nullable
        Labels alphabet,

        @Param(doc = EDGE_LABELS_AS_NODES, orElse = "false") boolean edgeLabels,

        @Param(
                doc =
                        "Every edge label that may occur, if `edgeLabels` and an `alphabet` are set. They get the codes after those of the nodes.")
        @Nullable
        Labels edgeAlphabet,

        @Param(doc = SEED, orElse = "0") long seed,

        @Param(doc = MATCH, orElse = "dot") Match match,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    ShortenedHadamardCode {
        if ((edgeAlphabet != null) != (edgeLabels && alphabet != null)) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "An edgeAlphabet goes with edgeLabels and an alphabet; set all three, or leave it out.",
                    "/edgeAlphabet");
        }
        PackedHadamardCodes.rowCount(bits, fieldBits, EdgeSubdivision.alphabet(alphabet, edgeAlphabet));
    }

    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        var codes = new PackedHadamardCodes(bits, fieldBits, EdgeSubdivision.alphabet(alphabet, edgeAlphabet), seed);
        return match.of(codes.levels(EdgeSubdivision.of(item.graph(), edgeLabels), iterations, execution), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Graph graph = item.graph();
        int size = graph.size() + (edgeLabels ? graph.edges().count() : 0);
        double words = Math.ceil(bits / 64.0);
        double sums =
                (iterations + 1.0) * (size * (60 + 10 * words) + graph.edges().count() * (10 + 4 * words));
        return KernelWorkloads.counting(size, iterations + 1.0)
                .plus(KernelWorkloads.unaryCoding(size, iterations))
                .plus(new Workload(sums, 0))
                .plus(WorkingMemory.of(size * ((edgeLabels ? 250 : 130) + 24 * words)));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }

    @Override
    public List<String> warnings() {
        return alphabet != null
                ? List.of()
                : List.of("Set params.alphabet to the labels that occur: without it they are hashed to "
                        + PackedHadamardCodes.rowCount(bits, fieldBits, null)
                        + " codes, so different labels may count as equal.");
    }
}
