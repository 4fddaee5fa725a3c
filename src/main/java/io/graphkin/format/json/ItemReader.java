package io.graphkin.format.json;

import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.molecule.Smiles;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an item from JSON. */
public final class ItemReader {
    private static final List<String> CONTENTS = List.of("graph", "points", "distances", "smiles");

    /** {@code hash} is accepted and ignored, so that parsed items can be sent back as they are. */
    private static final List<String> FIELDS = Stream.concat(
                    CONTENTS.stream(), Stream.of("masses", "id", "target", "hash"))
            .toList();

    private final JsonInput json;
    private @Nullable Content content;
    private double @Nullable [] masses;
    private @Nullable String id;
    private @Nullable Object target;

    private ItemReader(JsonInput json) {
        this.json = json;
    }

    public static Item read(JsonInput json) {
        var reader = new ItemReader(json);
        json.object(FIELDS, reader::readField);
        Content content = reader.content;
        if (content == null) {
            throw json.fault(Fault.Code.INVALID_ITEM, "An item needs one of " + String.join(", ", CONTENTS) + ".");
        }
        return json.building(() -> new Item(content, reader.masses, reader.id, reader.target));
    }

    private void readField(String name) {
        switch (name) {
            case "masses" -> masses = json.numbers();
            case "id" -> id = json.label();
            case "target" -> target = json.token().isNumeric() ? json.wholeOrReal() : json.text();
            case "hash" -> json.text();
            default -> {
                if (content != null) {
                    throw json.fault(
                            Fault.Code.INVALID_ITEM, "An item takes only one of " + String.join(", ", CONTENTS) + ".");
                }
                content = readContent(name);
            }
        }
    }

    private Content readContent(String name) {
        if (name.equals("graph")) {
            return GraphReader.read(json);
        } else if (name.equals("smiles")) {
            String smiles = json.text();
            return json.building(() -> Smiles.parse(smiles, json.execution()));
        }
        Matrix matrix = json.matrix();
        return json.building(() -> name.equals("points") ? new PointSet(matrix) : new DistanceMatrix(matrix));
    }
}
