package io.graphkin.data;

import io.graphkin.math.Permutations;

/**
 * The pattern that a graph stands for. The graph has the elements and bonds that the pattern fixes, and empty labels elsewhere.
 *
 * @param atoms for each node, its place among the atoms of {@code smarts}
 */
public record SmartsPattern(String smarts, int[] atoms) {
    SmartsPattern reordered(int[] order) {
        return new SmartsPattern(smarts, Permutations.select(atoms, order));
    }
}
