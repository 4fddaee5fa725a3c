package io.graphkin.format.item;

import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.molecule.Smiles;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an item from JSON. */
public final class ItemReader {
    private static final List<String> CONTENTS = List.of("graph", "points", "distances", "smiles", "file", "ref");

    /** {@code hash} is accepted and ignored, so that items from answers can be sent back as they are. */
    private static final List<String> FIELDS = Stream.concat(
                    CONTENTS.stream(), Stream.of("masses", "id", "target", "metadata", "hash"))
            .toList();

    private final JsonInput json;
    private final ItemResolver sources;
    private @Nullable Item base;
    private double @Nullable [] masses;
    private @Nullable String id;
    private @Nullable Object target;
    private @Nullable String metadata;

    private ItemReader(JsonInput json, ItemResolver sources) {
        this.json = json;
        this.sources = sources;
    }

    /** Fields beside a {@code file} or a {@code ref} take the place of that item's own. */
    public static Item read(JsonInput json, ItemResolver sources) {
        var reader = new ItemReader(json, sources);
        json.object(FIELDS, reader::readField);
        Item base = reader.base;
        if (base == null) {
            throw json.fault(Fault.Code.INVALID_ITEM, "An item needs one of " + String.join(", ", CONTENTS) + ".");
        }
        return json.locatingFaults(() -> new Item(
                base.content(),
                reader.masses != null ? reader.masses : base.masses(),
                reader.id != null ? reader.id : base.id(),
                reader.target != null ? reader.target : base.target(),
                reader.metadata != null ? reader.metadata : base.metadata()));
    }

    private void readField(String name) {
        switch (name) {
            case "masses" -> masses = json.numbers();
            case "id" -> id = json.label();
            case "target" -> target = json.token().isNumeric() ? json.longOrDouble() : json.text();
            case "metadata" -> metadata = json.objectAsText();
            case "hash" -> json.text();
            default -> {
                if (base != null) {
                    throw json.fault(
                            Fault.Code.INVALID_ITEM, "An item takes only one of " + String.join(", ", CONTENTS) + ".");
                }
                base = readContent(name);
            }
        }
    }

    private Item readContent(String name) {
        return switch (name) {
            case "graph" -> Item.of(JsonGraphReader.read(json, sources::warn));
            case "smiles" -> readSmiles();
            case "ref" -> readRef();
            case "file" -> {
                InlineFile file = InlineFile.read(json);
                yield json.locatingFaults(() -> sources.file(file));
            }
            default -> {
                Matrix matrix = name.equals("points") ? json.matrixOrColumn() : json.matrix();
                yield json.locatingFaults(
                        () -> Item.of(name.equals("points") ? new PointSet(matrix) : new DistanceMatrix(matrix)));
            }
        };
    }

    private Item readSmiles() {
        String smiles = json.text();
        Graph graph = json.locatingFaults(() -> Smiles.parse(smiles, json.execution()));
        json.execution().reserve(graph.bytes());
        return Item.of(graph);
    }

    private Item readRef() {
        Map<String, String> ref = new HashMap<>();
        json.object(List.of("collection", "id"), field -> ref.put(field, json.label()));
        String collection = ref.get("collection");
        String storedId = ref.get("id");
        if (collection == null || storedId == null) {
            throw json.fault(Fault.Code.INVALID_ITEM, "A ref needs a collection and an id.");
        }
        return json.locatingFaults(() -> sources.stored(collection, storedId));
    }
}
