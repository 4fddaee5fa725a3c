package io.graphkin.data;

/**
 * Neighbour lists in compressed sparse rows. The arcs of a node are {@code start(node)..end(node)-1}; each leads to
 * {@code neighbours[arc]} along edge number {@code edges[arc]}.
 */
public record Adjacency(int[] starts, int[] neighbours, int[] edges) {
    /** Lists each edge at {@code from}, and if {@code bothWays} at {@code to} as well. A loop is listed once. */
    static Adjacency of(int nodeCount, int[] from, int[] to, boolean bothWays) {
        int[] starts = new int[nodeCount + 1];
        for (int edge = 0; edge < from.length; edge++) {
            starts[from[edge] + 1]++;
            if (bothWays && from[edge] != to[edge]) {
                starts[to[edge] + 1]++;
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            starts[node + 1] += starts[node];
        }
        var adjacency = new Adjacency(starts, new int[starts[nodeCount]], new int[starts[nodeCount]]);
        int[] next = starts.clone();
        for (int edge = 0; edge < from.length; edge++) {
            adjacency.put(next[from[edge]]++, to[edge], edge);
            if (bothWays && from[edge] != to[edge]) {
                adjacency.put(next[to[edge]]++, from[edge], edge);
            }
        }
        return adjacency;
    }

    private void put(int arc, int neighbour, int edge) {
        neighbours[arc] = neighbour;
        edges[arc] = edge;
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public int degree(int node) {
        return end(node) - start(node);
    }
}
