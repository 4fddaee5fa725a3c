package io.graphkin.operation.choice;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.align.NameMatching;
import io.graphkin.math.Matrix;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Some of a request's items, and the questions that the choice of a method asks about them. */
record ItemSample(List<Item> items) {
    /** Names such as 7 or n7, which files give to the nodes of unrelated graphs alike. */
    private static final Pattern SERIAL_NUMBER = Pattern.compile("[nv]?\\d+");

    private static final int MIN_NODES_FOR_SERIAL_NUMBERS = 100;
    private static final int SAMPLED_EDGES = 200;
    private static final int MIN_POINTS_OF_SCAN = 2001;

    private boolean allGraphs(Predicate<Graph> test) {
        return items.stream().allMatch(item -> item.content() instanceof Graph graph && test.test(graph));
    }

    int largest() {
        return items.stream().mapToInt(item -> item.content().size()).max().orElse(0);
    }

    double meanSize() {
        return items.stream().mapToInt(item -> item.content().size()).average().orElse(0);
    }

    /** The cost of a breadth-first search from every node. */
    double largestNodesTimesEdges() {
        return items.stream()
                .mapToDouble(item -> item.content() instanceof Graph graph
                        ? (double) graph.size() * graph.edges().count()
                        : 0)
                .max()
                .orElse(0);
    }

    boolean hasPattern() {
        return items.stream().anyMatch(item -> item.pattern().isPresent());
    }

    boolean areGraphs() {
        return allGraphs(graph -> true);
    }

    boolean areMolecules() {
        return allGraphs(graph -> graph.molecule() != null);
    }

    boolean haveLabels() {
        return allGraphs(graph -> graph.nodes().labels() != null);
    }

    boolean haveFeatures() {
        return allGraphs(graph -> graph.nodes().features() != null) && haveOneDimension();
    }

    boolean arePointsInOneSpace() {
        return items.stream().allMatch(item -> item.content() instanceof PointSet) && haveOneDimension();
    }

    boolean areScans() {
        return items.stream()
                        .allMatch(item -> isMesh(item) || (item.content() instanceof PointSet && dimension(item) == 3))
                && (items.stream().anyMatch(ItemSample::isMesh) || largest() >= MIN_POINTS_OF_SCAN);
    }

    /** As the readers of meshes give one: coordinates and the sides of faces, so no loose ends, and nothing else. */
    private static boolean isMesh(Item item) {
        return item.content() instanceof Graph graph
                && dimension(item) == 3
                && graph.nodes().labels() == null
                && graph.nodes().ids() == null
                && !graph.directed()
                && IntStream.range(0, graph.size()).allMatch(node -> graph.out().degree(node) != 1)
                && graph.edges().count() >= graph.size();
    }

    private boolean haveOneDimension() {
        return items.stream().mapToInt(ItemSample::dimension).distinct().count() == 1;
    }

    private static int dimension(Item item) {
        if (item.content() instanceof PointSet points) {
            return points.coordinates().columns();
        }
        Matrix features = item.content() instanceof Graph graph ? graph.nodes().features() : null;
        return features == null ? 0 : features.columns();
    }

    /** Whether the first and the last graph share most names. Serial numbers count only if edges agree with them. */
    boolean shareNames() {
        if (items.size() < 2 || !allGraphs(graph -> graph.nodes().ids() != null)) {
            return false;
        }
        var a = (Graph) items.get(0).content();
        var b = (Graph) items.get(items.size() - 1).content();
        List<String> names = requireNonNull(a.nodes().ids());
        Object2IntMap<String> inB = NameMatching.numbers(b);
        int[] targets = names.stream()
                .mapToInt(name -> inB.getOrDefault(name, NodeMatching.NONE))
                .toArray();
        long shared = Arrays.stream(targets)
                .filter(target -> target != NodeMatching.NONE)
                .count();
        if (inB.size() < b.size() || 2 * shared <= Math.min(a.size(), b.size())) {
            return false;
        }
        return !names.stream().allMatch(SERIAL_NUMBER.asMatchPredicate())
                || (a.size() >= MIN_NODES_FOR_SERIAL_NUMBERS && shareOfEdgesKept(a, b, targets) >= 0.25);
    }

    private static double shareOfEdgesKept(Graph a, Graph b, int[] targets) {
        Edges edges = a.edges();
        int count = Math.min(SAMPLED_EDGES, edges.count());
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * edges.count() / count))
                .map(edge -> hasEdge(b, targets[edges.sources()[edge]], targets[edges.targets()[edge]]) ? 1 : 0)
                .average()
                .orElse(0);
    }

    private static boolean hasEdge(Graph graph, int source, int target) {
        Adjacency out = graph.out();
        return source != NodeMatching.NONE
                && Arrays.stream(out.neighbours(), out.start(source), out.end(source))
                        .anyMatch(node -> node == target);
    }
}
