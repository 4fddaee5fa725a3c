package io.graphkin.format.blob;

import io.graphkin.chemistry.Smarts;
import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Molecule;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.data.SmartsPattern;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Items as bytes, in the caller's own numbering. A blob starts with its format version. Released versions must stay
 * readable for good: to change the layout, add a version.
 *
 * <p>Version 2 is that of a molecule. It is the blob of version 1 for its graph, followed by the number 2 and the whole
 * structure. A replica of the first release thus reads the graph, and ignores the rest.
 */
public final class ItemBlobs {
    private static final int VERSION = 1;
    private static final int MOLECULE_VERSION = 2;

    private static final int GRAPH = 0;
    private static final int POINTS = 1;
    private static final int DISTANCES = 2;
    /** Only a job keeps a pattern, so no collection has one. */
    private static final int PATTERN = 3;

    private static final int NO_TARGET = 0;
    private static final int TEXT_TARGET = 1;
    private static final int WHOLE_TARGET = 2;
    private static final int REAL_TARGET = 3;

    /** {@code decodedBytes} is the memory that the whole item takes. */
    public record Header(
            int decodedBytes,
            @Nullable String id,
            @Nullable Object target,
            @Nullable String metadata) {}

    private ItemBlobs() {}

    public static byte[] encode(Item item) {
        var out = new BlobWriter();
        out.varint(VERSION);
        out.varint((int) Math.min(Integer.MAX_VALUE, item.bytes()));
        out.optional(item.id(), out::text);
        writeTarget(item.target(), out);
        out.optional(item.metadata(), out::text);
        out.optional(item.masses(), out::doubles);
        return item.content()
                .match(
                        graph -> item.pattern()
                                .map(pattern -> writePattern(pattern, out))
                                .orElseGet(() -> writeGraph(graph, out)),
                        points -> writeMatrix(POINTS, points.coordinates(), out),
                        matrix -> writeMatrix(DISTANCES, matrix.distances(), out))
                .toBytes();
    }

    private static BlobWriter writePattern(SmartsPattern pattern, BlobWriter out) {
        out.varint(PATTERN);
        out.text(pattern.smarts());
        return out;
    }

    private static BlobWriter writeMatrix(int formTag, Matrix matrix, BlobWriter out) {
        out.varint(formTag);
        out.matrix(matrix);
        return out;
    }

    private static BlobWriter writeGraph(Graph graph, BlobWriter out) {
        out.varint(GRAPH);
        Nodes nodes = graph.nodes();
        Edges edges = graph.edges();
        out.varint(nodes.count());
        out.optional(nodes.labels(), labels -> out.texts(labels.texts()));
        out.optional(nodes.features(), out::matrix);
        out.optional(nodes.ids(), out::texts);
        out.varint(edges.directed() ? 1 : 0);
        out.varints(edges.sources());
        out.varints(edges.targets());
        out.optional(edges.labels(), labels -> out.texts(labels.texts()));
        out.optional(edges.weights(), out::doubles);
        Molecule molecule = graph.molecule();
        if (molecule != null) {
            out.varint(MOLECULE_VERSION);
            out.text(molecule.smiles());
            // The nodes of a molecule that came as SMILES are in the order of its atoms.
            boolean inOrder = Arrays.equals(molecule.atoms(), Permutations.identity(nodes.count()));
            out.optional(
                    inOrder
                            ? null
                            : Arrays.stream(molecule.atoms())
                                    .map(atom -> atom + 1)
                                    .toArray(),
                    out::varints);
        }
        return out;
    }

    /** Reads what stands before the content. */
    public static Header header(byte[] blob) {
        return header(new BlobReader(blob));
    }

    private static Header header(BlobReader in) {
        in.requireVersion(VERSION, "An item");
        return new Header(in.varint(), in.optional(in::text), readTarget(in), in.optional(in::text));
    }

    /** Decodes an item, having claimed its memory. */
    public static Item decode(byte[] blob, Execution execution) {
        var in = new BlobReader(blob);
        Header header = header(in);
        execution.reserve(header.decodedBytes);
        double[] masses = in.optional(in::doubles);
        Content content = switch (in.varint()) {
            case GRAPH -> readGraph(in);
            case PATTERN -> Smarts.toGraph(in.text());
            case POINTS -> new PointSet(in.matrix());
            default -> new DistanceMatrix(in.matrix());
        };
        return new Item(content, masses, header.id, header.target, header.metadata);
    }

    public static void writeTarget(@Nullable Object target, BlobWriter out) {
        out.varint(targetTag(target));
        out.text(target instanceof Double real ? Double.toHexString(real) : Objects.toString(target, ""));
    }

    private static int targetTag(@Nullable Object target) {
        if (target == null) {
            return NO_TARGET;
        } else if (target instanceof String) {
            return TEXT_TARGET;
        }
        return target instanceof Long ? WHOLE_TARGET : REAL_TARGET;
    }

    public static @Nullable Object readTarget(BlobReader in) {
        int kind = in.varint();
        String text = in.text();
        return switch (kind) {
            case TEXT_TARGET -> text;
            case WHOLE_TARGET -> Long.valueOf(text);
            case REAL_TARGET -> Double.valueOf(text);
            default -> null;
        };
    }

    private static Graph readGraph(BlobReader in) {
        Supplier<Labels> labels = () -> Labels.of(in.texts());
        var nodes = new Nodes(in.varint(), in.optional(labels), in.optional(in::matrix), in.optional(in::texts));
        var edges =
                new Edges(in.varint() == 1, in.varints(), in.varints(), in.optional(labels), in.optional(in::doubles));
        return new Graph(nodes, edges, in.hasMore() ? readMolecule(in, nodes.count()) : null);
    }

    private static Molecule readMolecule(BlobReader in, int nodeCount) {
        in.requireVersion(MOLECULE_VERSION, "A molecule");
        String smiles = in.text();
        int[] shifted = in.optional(in::varints);
        return new Molecule(
                smiles,
                shifted == null
                        ? Permutations.identity(nodeCount)
                        : Arrays.stream(shifted).map(atom -> atom - 1).toArray());
    }
}
