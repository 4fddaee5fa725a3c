package io.graphkin.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing to compare, as the caller gave it.
 *
 * @param masses one per node or point, not yet scaled; null for uniform
 * @param target a class (a {@link String}) or a number (a {@link Long} or a {@link Double})
 * @param metadata the text of a JSON object, which no method reads
 */
public record Item(
        Content content,
        double @Nullable [] masses,
        @Nullable String id,
        @Nullable Object target,
        @Nullable String metadata) {
    public Item {
        if (masses != null) {
            String elements = switch (content.form()) {
                case GRAPH -> "nodes";
                case POINTS, DISTANCES -> "points";
            };
            Masses.check("masses", masses, content.size(), elements);
        }
    }

    public static Item of(Content content) {
        return new Item(content, null, null, null, null);
    }

    /** The molecule that the item is, if it is one. */
    public Optional<Molecule> molecule() {
        return content instanceof Graph graph ? Optional.ofNullable(graph.molecule()) : Optional.empty();
    }

    /** The pattern that the item is, if it is one. */
    public Optional<SmartsPattern> pattern() {
        return content instanceof Graph graph ? Optional.ofNullable(graph.pattern()) : Optional.empty();
    }

    /** The same item, but a molecule becomes its bare graph. */
    public Item withoutMolecule() {
        if (content instanceof Graph graph && graph.molecule() != null) {
            return new Item(new Graph(graph.nodes(), graph.edges()), masses, id, target, metadata);
        }
        return this;
    }

    public Item withId(@Nullable String newId) {
        return new Item(content, masses, newId, target, metadata);
    }

    /** Roughly the memory held. */
    public double bytes() {
        return 150
                + content.bytes()
                + (masses == null ? 0 : 8.0 * masses.length)
                + (metadata == null ? 0 : 2.0 * metadata.length());
    }
}
