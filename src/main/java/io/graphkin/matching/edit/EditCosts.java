package io.graphkin.matching.edit;

/** The cost of each kind of edit. Substituting equal labels is free. All are at least 0. */
public record EditCosts(
        double nodeInsertion,
        double nodeDeletion,
        double nodeSubstitution,
        double edgeInsertion,
        double edgeDeletion,
        double edgeSubstitution,
        double featureWeight) {
    public static final EditCosts UNIT = new EditCosts(1, 1, 1, 1, 1, 1, 0);

    public MatchingGains gains() {
        double node = nodeInsertion + nodeDeletion;
        double edge = edgeInsertion + edgeDeletion;
        return new MatchingGains(
                node, node - nodeSubstitution, edge, Math.max(0, edge - edgeSubstitution), featureWeight);
    }

    /** Whether changing an edge's label costs no more than deleting the edge and inserting another. */
    public boolean substitutesEdges() {
        return edgeSubstitution <= edgeInsertion + edgeDeletion;
    }

    public boolean isSymmetric() {
        return nodeInsertion == nodeDeletion && edgeInsertion == edgeDeletion;
    }

    public double ofDeleting(EditGraph graph) {
        return nodeDeletion * graph.size() + edgeDeletion * graph.links().edgeCount();
    }

    public double ofInserting(EditGraph graph) {
        return nodeInsertion * graph.size() + edgeInsertion * graph.links().edgeCount();
    }
}
