package io.graphkin.format.item;

import io.graphkin.chemistry.MoleculeGraphs;
import io.graphkin.chemistry.Smarts;
import io.graphkin.chemistry.Smiles;
import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Molecule;
import io.graphkin.data.PointSet;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an item from JSON. */
public final class ItemReader {
    private static final List<String> CONTENTS =
            List.of("graph", "points", "distances", "smiles", "smarts", "file", "ref");

    /** {@code hash} is accepted and ignored, so that items from answers can be sent back as they are. */
    private static final List<String> FIELDS = Stream.concat(
                    CONTENTS.stream(),
                    Stream.of("masses", "id", "target", "metadata", "hash", "molecule", "standardize"))
            .toList();

    private final JsonInput json;
    private final ItemResolver sources;
    private @Nullable Item base;
    private double @Nullable [] masses;
    private @Nullable String id;
    private @Nullable Object target;
    private @Nullable String metadata;
    private @Nullable String molecule;
    private boolean standardize;

    private ItemReader(JsonInput json, ItemResolver sources) {
        this.json = json;
        this.sources = sources;
    }

    /** Fields beside a {@code file} or a {@code ref} take the place of that item's own. */
    public static Item read(JsonInput json, ItemResolver sources) {
        var reader = new ItemReader(json, sources);
        json.object(FIELDS, reader::readField);
        Item base = json.locatingFaults(reader::withMolecule);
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

    /** {@code molecule} may stand alone, as {@code smiles} does, or beside its graph, as in an export. */
    private @Nullable Item withMolecule() {
        Item item = base;
        if (molecule != null) {
            item = item == null
                    ? Item.of(Smiles.parse(molecule, json.execution()))
                    : withContent(item, join(item.content(), molecule));
            json.execution().reserve(item.bytes());
        }
        if (!standardize || item == null) {
            return item;
        }
        Molecule whole = item.molecule()
                .orElseThrow(() ->
                        new Fault(Fault.Code.INVALID_ITEM, "Only a molecule can be standardised.", "/standardize"));
        return withContent(item, Smiles.parseStandardized(whole.smiles(), json.execution()));
    }

    private Graph join(Content content, String smiles) {
        if (!(content instanceof Graph graph)) {
            throw new Fault(Fault.Code.INVALID_ITEM, "molecule goes only with its graph.", "/molecule");
        }
        return MoleculeGraphs.withMolecule(graph, smiles, json.execution());
    }

    private static Item withContent(Item item, Content content) {
        return new Item(content, item.masses(), item.id(), item.target(), item.metadata());
    }

    private void readField(String name) {
        switch (name) {
            case "masses" -> masses = json.numbers();
            case "id" -> id = json.label();
            case "target" -> target = json.token().isNumeric() ? json.longOrDouble() : json.text();
            case "metadata" -> metadata = json.objectAsText();
            case "molecule" -> molecule = json.text();
            case "standardize" -> standardize = json.bool();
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
            case "smarts" -> {
                String smarts = json.text();
                json.execution().reserve(500.0 * smarts.length());
                yield Item.of(json.locatingFaults(() -> Smarts.toGraph(smarts)));
            }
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
