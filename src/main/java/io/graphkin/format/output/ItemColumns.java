package io.graphkin.format.output;

import static java.util.Objects.requireNonNullElse;

import io.graphkin.data.Item;
import io.graphkin.data.Molecule;
import io.graphkin.format.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The columns that describe items in a spreadsheet: id, SMILES, target, and one for each key of their metadata. */
public final class ItemColumns {
    /** With more keys than this, all the metadata go into one column, as JSON. */
    private static final int MAX_KEYS = 500;

    private static final String SMILES = "smiles";

    /** What a spreadsheet shows of one item. */
    public record Entry(
            String id,
            @Nullable String smiles,
            @Nullable Object target,
            @Nullable String metadata) {
        public static Entry of(String id, Item item) {
            return new Entry(id, item.molecule().map(Molecule::smiles).orElse(null), item.target(), item.metadata());
        }

        /** An import keeps the SMILES of a table as metadata too, which is left out unless it says something else. */
        private ObjectNode fields() {
            ObjectNode fields =
                    metadata == null ? Json.MAPPER.createObjectNode() : (ObjectNode) Json.MAPPER.readTree(metadata);
            if (fields.path(SMILES).isString() && fields.get(SMILES).asString().equals(smiles)) {
                fields.remove(SMILES);
            }
            return fields;
        }
    }

    private final Set<String> keys = new LinkedHashSet<>();
    private boolean hasSmiles;
    private boolean hasTargets;

    /** Every item must be added before any row is made. */
    public void add(Entry item) {
        hasSmiles |= item.smiles != null;
        hasTargets |= item.target != null;
        if (keys.size() <= MAX_KEYS) {
            keys.addAll(item.fields().propertyNames());
        }
    }

    /** The names of a table's own columns, and then these. A key that is also a column's name gets a prefix. */
    public List<String> header(List<String> leading) {
        List<String> names = new ArrayList<>(leading);
        names.add("id");
        if (hasSmiles) {
            names.add(SMILES);
        }
        if (hasTargets) {
            names.add("target");
        }
        Set<String> taken = Set.copyOf(names);
        if (keys.size() > MAX_KEYS) {
            names.add("metadata");
        } else {
            keys.forEach(key -> names.add(taken.contains(key) ? "metadata." + key : key));
        }
        return names;
    }

    public List<Object> row(List<?> leading, Entry item) {
        List<Object> cells = new ArrayList<>(leading);
        cells.add(item.id);
        if (hasSmiles) {
            cells.add(requireNonNullElse(item.smiles, ""));
        }
        if (hasTargets) {
            cells.add(requireNonNullElse(item.target, ""));
        }
        if (keys.size() > MAX_KEYS) {
            cells.add(requireNonNullElse(item.metadata, ""));
        } else if (!keys.isEmpty()) {
            JsonNode fields = item.metadata == null ? item.fields() : Json.MAPPER.readTree(item.metadata);
            keys.forEach(key -> cells.add(cell(fields.path(key))));
        }
        return cells;
    }

    private static Object cell(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return "";
        } else if (value.isNumber()) {
            return value.numberValue();
        }
        return value.isString() ? value.asString() : value.toString();
    }
}
