package io.graphkin.matching;

import io.graphkin.math.Hashes;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Some symmetries of a small graph, each of which exchanges pairs of nodes: equal branches at one node, or the two sides of
 * a ring. A search need not try a node that one of them maps to a node that it tries. Thread-safe.
 */
public final class Automorphisms {
    public static final Automorphisms NONE = new Automorphisms(List.of());

    private static final int REFINEMENTS = 6;
    /** Each neighbour of a node is tried against so many of the equal ones before it. */
    private static final int SIBLINGS = 2;

    /** Each lists the nodes that it moves, in pairs. */
    private final List<int[]> exchanges;

    private Automorphisms(List<int[]> exchanges) {
        this.exchanges = exchanges;
    }

    /** Cost: O(m) for each exchange that is tried, of which there are at most 2 n. */
    public static Automorphisms of(BundledGraph graph) {
        long[] colours = colours(graph);
        List<int[]> found = new ArrayList<>();
        int[] tries = new int[graph.size()];
        for (int centre = 0; centre < graph.size(); centre++) {
            for (int link = graph.starts()[centre]; link < graph.starts()[centre + 1]; link++) {
                int node = graph.neighbours()[link];
                for (int earlier = link - 1; earlier >= graph.starts()[centre] && tries[node] < SIBLINGS; earlier--) {
                    if (colours[graph.neighbours()[earlier]] == colours[node]) {
                        tries[node]++;
                        exchange(graph, colours, graph.neighbours()[earlier], node)
                                .ifPresent(found::add);
                    }
                }
            }
        }
        return found.isEmpty() ? NONE : new Automorphisms(List.copyOf(found));
    }

    private static long[] colours(BundledGraph graph) {
        long[] colours = graph.labels();
        for (int round = 0; round < REFINEMENTS; round++) {
            long[] refined = new long[colours.length];
            for (int node = 0; node < colours.length; node++) {
                long sum = graph.loopBundles()[node];
                for (int link = graph.starts()[node]; link < graph.starts()[node + 1]; link++) {
                    sum += Hashes.mix(colours[graph.neighbours()[link]] + graph.linkBundles()[link]);
                }
                refined[node] = Hashes.pair(colours[node], sum);
            }
            colours = refined;
        }
        return colours;
    }

    /** Exchanges two nodes, and then greedily whichever neighbours must follow. Empty if that does not keep every link. */
    private static Optional<int[]> exchange(BundledGraph graph, long[] colours, int first, int second) {
        int[] images = Permutations.identity(graph.size());
        IntArrayList moved = IntArrayList.of(first, second);
        IntArrays.swap(images, first, second);
        for (int next = 0; next < moved.size(); next++) {
            int node = moved.getInt(next);
            for (int link = graph.starts()[node]; link < graph.starts()[node + 1]; link++) {
                int other = graph.neighbours()[link];
                if (graph.bundleBetween(images[node], images[other]) == graph.linkBundles()[link]) {
                    continue;
                }
                int partner = images[other] == other ? partner(graph, colours, images, node, link) : NodeMatching.NONE;
                if (partner == NodeMatching.NONE) {
                    return Optional.empty();
                }
                IntArrays.swap(images, other, partner);
                moved.add(other);
                moved.add(partner);
            }
        }
        // A link that was checked early may have had an end moved since; that end's own links have all been checked.
        return Optional.of(moved.toIntArray());
    }

    /** An unmoved neighbour of the node's image that is like the far end of this link, and is not linked so to the node. */
    private static int partner(BundledGraph graph, long[] colours, int[] images, int node, int link) {
        for (int other = graph.starts()[images[node]]; other < graph.starts()[images[node] + 1]; other++) {
            int candidate = graph.neighbours()[other];
            if (images[candidate] == candidate
                    && graph.linkBundles()[other] == graph.linkBundles()[link]
                    && colours[candidate] == colours[graph.neighbours()[link]]
                    && graph.bundleBetween(node, candidate) != graph.linkBundles()[link]) {
                return candidate;
            }
        }
        return NodeMatching.NONE;
    }

    /** The nodes that this one is exchanged with, by the symmetries that move no node that {@code isFixed}. */
    public IntArrayList images(int node, boolean[] isFixed) {
        var images = new IntArrayList();
        for (int[] moved : exchanges) {
            int image = NodeMatching.NONE;
            int k = 0;
            for (; k < moved.length && !isFixed[moved[k]]; k++) {
                image = moved[k] == node ? moved[k ^ 1] : image;
            }
            if (k == moved.length && image != NodeMatching.NONE) {
                images.add(image);
            }
        }
        return images;
    }

    public boolean hasLowerImage(int node, boolean[] isFixed) {
        IntArrayList images = images(node, isFixed);
        for (int k = 0; k < images.size(); k++) {
            if (images.getInt(k) < node) {
                return true;
            }
        }
        return false;
    }

    public long bytes() {
        return exchanges.stream().mapToLong(moved -> 24 + 4L * moved.length).sum();
    }
}
