package io.graphkin.method.points;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.ItemField;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.node.WlPropagation;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How an item becomes a set of points. */
public record PointSource(
        @Param(
                doc = "The node embedding that turns a graph into one point per node. By default the graph's "
                        + "`nodeFeatures` are the points; if it has none, `wl-propagation` makes the points, unless "
                        + "the method says otherwise.")
        @Nullable
        NodeEmbedding nodeEmbedding) {
    private static final NodeEmbedding FALLBACK = new WlPropagation(3);

    /** This source, with another default for a graph without features. */
    public PointSource orElse(NodeEmbedding fallback, CanonicalItem item) {
        return nodeEmbedding == null && item.features() == null ? new PointSource(fallback) : this;
    }

    /** The embedding that makes the item's points; null if its own coordinates or features are the points. */
    private @Nullable NodeEmbedding embeddingOf(CanonicalItem item) {
        boolean hasNodes = switch (item.content().form()) {
            case GRAPH -> true;
            case POINTS, DISTANCES -> false;
        };
        if (!hasNodes) {
            if (nodeEmbedding != null) {
                throw new Fault(
                        Fault.Code.UNSUITABLE_ITEM, "nodeEmbedding applies to graphs only; leave it out for points.");
            }
            return null;
        }
        return nodeEmbedding != null || item.features() != null ? nodeEmbedding : FALLBACK;
    }

    /** The item's points, one per row. */
    public Matrix of(CanonicalItem item, Execution execution) {
        NodeEmbedding embedding = embeddingOf(item);
        return embedding != null ? embedding.prepare(item, execution) : requireNonNull(item.features());
    }

    public Cloud cloud(CanonicalItem item, Execution execution) {
        return Cloud.of(of(item, execution), item.masses());
    }

    public double dimension(CanonicalItem item) {
        NodeEmbedding embedding = embeddingOf(item);
        return embedding != null
                ? embedding.width(item)
                : requireNonNull(item.features()).columns();
    }

    public Workload workload(CanonicalItem item) {
        NodeEmbedding embedding = embeddingOf(item);
        double entries = item.size() * (dimension(item) + 1);
        return new Workload(5 * entries, 8 * entries)
                .plus(embedding != null ? embedding.forecastPreparation(item) : Workload.NONE);
    }

    /** The fields that determine the points and their masses. The caller may change the set. */
    public Set<ItemField> reads(CanonicalItem item) {
        NodeEmbedding embedding = embeddingOf(item);
        Set<ItemField> fields = EnumSet.of(ItemField.MASSES);
        fields.addAll(embedding != null ? embedding.reads(item) : Set.of(ItemField.NODE_FEATURES));
        return fields;
    }

    /** Whether the item's points come from a node embedding. */
    public boolean embeds(CanonicalItem item) {
        return embeddingOf(item) != null;
    }

    public Space space(CanonicalItem item) {
        NodeEmbedding embedding = embeddingOf(item);
        return embedding != null ? embedding.space(item) : Space.points((long) dimension(item));
    }

    /** The node embedding's warning about the item, if there is one. */
    public Optional<String> itemWarning(CanonicalItem item) {
        NodeEmbedding embedding = embeddingOf(item);
        return embedding != null ? embedding.itemWarning(item) : Optional.empty();
    }
}
