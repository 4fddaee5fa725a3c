package io.graphkin.matching.edit;

import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.EdgeBundle;
import io.graphkin.matching.NodeMatching;

/**
 * What a matching of two graphs gains. Edit distance is the cost of deleting one graph and inserting the other, less the
 * greatest gain, where matching two elements gains their deletion and insertion less their substitution.
 *
 * @param equalNodes the gain of two nodes with one label
 * @param unequalNodes that of two with different labels; it may be negative
 * @param equalEdges the gain of two edges with one label, between matched nodes
 * @param unequalEdges that of two with different labels; from 0 to {@code equalEdges}
 * @param featureWeight two matched nodes lose this much for each unit of distance between their features
 */
public record MatchingGains(
        double equalNodes, double unequalNodes, double equalEdges, double unequalEdges, double featureWeight) {
    double of(EdgeBundle first, EdgeBundle second) {
        return unequalEdges * first.paired(second) + (equalEdges - unequalEdges) * first.shared(second);
    }

    /** Their loops count too. */
    double ofNodes(EditGraph a, int u, EditGraph b, int v) {
        double gain = a.links().labels()[u] == b.links().labels()[v] ? equalNodes : unequalNodes;
        if (a.links().loopBundles()[u] != 0) {
            gain += of(a.links().loops(u), b.links().loops(v));
        }
        return featureWeight == 0 ? gain : gain - featureWeight * a.featureDistance(u, b, v);
    }

    /** No matching gains more, if it has at most so many pairs of each kind. */
    double bound(int nodePairs, int equalNodePairs, int edgePairs, int equalEdgePairs) {
        double otherNodes = unequalNodes > 0 ? unequalNodes : 0;
        return otherNodes * nodePairs
                + (equalNodes - otherNodes) * equalNodePairs
                + unequalEdges * edgePairs
                + (equalEdges - unequalEdges) * Math.min(edgePairs, equalEdgePairs);
    }

    /** Cost: O(m log n). */
    public double of(EditGraph a, EditGraph b, NodeMatching matching) {
        BundledGraph links = a.links();
        int[] targets = matching.targets();
        double gain = 0;
        for (int u = 0; u < targets.length; u++) {
            if (targets[u] == NodeMatching.NONE) {
                continue;
            }
            gain += ofNodes(a, u, b, targets[u]);
            for (int link = links.starts()[u]; link < links.starts()[u + 1] && links.neighbours()[link] < u; link++) {
                int other = targets[links.neighbours()[link]];
                if (other != NodeMatching.NONE) {
                    gain += of(
                            links.link(link), b.links().bundles().get(b.links().bundleBetween(targets[u], other)));
                }
            }
        }
        return gain;
    }
}
