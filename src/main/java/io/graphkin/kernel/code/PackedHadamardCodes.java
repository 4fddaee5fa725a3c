package io.graphkin.kernel.code;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.math.Hashes;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hadamard codes packed into {@code bits} bits. Each round adds the codes of a node's out-neighbours to its own, as
 * whole numbers modulo {@code 2^bits}.
 *
 * <p>Cost: O(iterations (n + m) w) time and O((iterations + w) n) memory, for codes of w 64-bit words.
 *
 * <p>Reference: Kataoka and Inokuchi, Experimental Evaluation of Graph Classification with Hadamard Code Graph Kernels,
 * section 3.
 */
public record PackedHadamardCodes(
        int bits, int fieldBits, @Nullable Labels alphabet, long seed) {
    /** The order of the Hadamard matrix: enough for the alphabet, or else as large as fits. Throws if none does. */
    public static int rowCount(int bits, int fieldBits, @Nullable Labels alphabet) {
        int maxRows = Integer.highestOneBit((bits - 1) / fieldBits + 1);
        int rows =
                alphabet == null ? Math.max(2, maxRows) : Integer.highestOneBit(Math.max(1, 2 * alphabet.size() - 1));
        if (rows > maxRows) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "Codes of " + rows + " entries need more than " + (long) fieldBits * (rows - 1)
                            + " bits; raise bits or lower fieldBits.",
                    "/bits");
        }
        return rows;
    }

    /**
     * Row {@code row} of the Sylvester matrix, packed with its first entry in the highest bits. The least significant
     * word comes first.
     */
    public long[] code(int row) {
        int rows = rowCount(bits, fieldBits, alphabet);
        var code = new BitSet();
        for (int column = 0; column < rows; column++) {
            int lowest = (rows - 1 - column) * fieldBits;
            // In two's complement, -1 is all ones.
            code.set(lowest, lowest + (Integer.bitCount(row & column) % 2 == 0 ? 1 : fieldBits));
        }
        return Arrays.copyOf(code.toLongArray(), Ranges.count(bits, 64));
    }

    /** A hash of each node's code at each level. */
    public long[][] levels(Graph graph, int iterations, Execution execution) {
        var progress = new CheckpointCounter(execution);
        Map<Long, long[]> codeOfLabel = new HashMap<>();
        long[][] codes = new long[graph.size()][];
        Arrays.setAll(
                codes,
                node -> codeOfLabel.computeIfAbsent(graph.nodes().labelHash(node), hash -> {
                    progress.add(bits);
                    return code(row(graph.nodes(), node));
                }));
        long[][] levels = new long[iterations + 1][];
        for (int level = 0; level <= iterations; level++) {
            execution.checkpoint();
            levels[level] = Arrays.stream(codes)
                    .mapToLong(code -> Arrays.stream(code).reduce(0, Hashes::pair))
                    .toArray();
            long[][] previous = codes.clone();
            Arrays.setAll(codes, node -> {
                progress.add((graph.out().degree(node) + 1L) * previous[node].length);
                return sumWithNeighbours(graph.out(), node, previous);
            });
        }
        return levels;
    }

    private int row(Nodes nodes, int node) {
        if (alphabet == null) {
            return (int)
                    Long.remainderUnsigned(Hashes.pair(seed, nodes.labelHash(node)), rowCount(bits, fieldBits, null));
        }
        Labels labels = nodes.labels();
        String label = labels == null ? "" : labels.text(node);
        int row = alphabet.texts().indexOf(label);
        if (row < 0) {
            boolean ofEdge = label.startsWith(EdgeSubdivision.EDGE_PREFIX);
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "The label " + Fault.quote(label.substring(ofEdge ? 1 : 0)) + " is not in the "
                            + (ofEdge ? "edgeAlphabet." : "alphabet."));
        }
        return row;
    }

    private long[] sumWithNeighbours(Adjacency arcs, int node, long[][] codes) {
        long[] sum = codes[node].clone();
        for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
            long carry = 0;
            for (int word = 0; word < sum.length; word++) {
                long before = sum[word];
                long added = codes[arcs.neighbours()[arc]][word];
                sum[word] = before + added + carry;
                carry = ((before & added) | ((before | added) & ~sum[word])) >>> 63;
            }
        }
        sum[sum.length - 1] &= -1L >>> (64 * sum.length - bits);
        return sum;
    }
}
