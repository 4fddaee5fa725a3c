package io.graphkin.operation.request;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.item.InlineFile;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads a request from the parts of a form. A part is named after its field. A file stands for the items or the matrix in
 * it, and a part such as {@code a.format} is an option for reading the file {@code a}. Any other part is text or JSON.
 */
public final class FormReader {
    private final List<FormPart> parts;
    private final RequestSources sources;
    private final Execution execution;

    private FormReader(List<FormPart> parts, RequestSources sources, Execution execution) {
        this.parts = parts;
        this.sources = sources;
        this.execution = execution;
    }

    public static Request read(
            List<FormPart> parts, List<Field<?>> fields, RequestSources sources, Execution execution) {
        Map<String, Field<?>> known = new LinkedHashMap<>();
        fields.forEach(field -> known.put(field.name(), field));
        var reader = new FormReader(parts, sources, execution);
        Map<String, Object> values = new LinkedHashMap<>();
        for (FormPart part : parts) {
            String name = part.name().split("\\.", 2)[0];
            Field<?> field = known.get(name);
            if (field == null) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        Names.unknown("field", name, known.keySet()),
                        Fault.pointerTo(name));
            }
            values.computeIfAbsent(name, unused -> reader.value(field));
        }
        return new Request(values, sources);
    }

    private Object value(Field<?> field) {
        List<FormPart> own =
                parts.stream().filter(part -> part.name().equals(field.name())).toList();
        Map<String, String> options = options(field);
        boolean takesFiles = field.kind() != Field.Kind.TEXT && field.kind() != Field.Kind.JSON;
        boolean areFiles = takesFiles && !own.isEmpty() && own.stream().allMatch(part -> part.fileName() != null);
        if (!options.isEmpty() && !areFiles) {
            throw invalid(
                    field, "A part named " + field.name() + ".OPTION needs a file in the part " + field.name() + ".");
        } else if (own.size() > 1 && !(areFiles && field.kind() == Field.Kind.ITEM_SET)) {
            throw invalid(field, "The form has " + own.size() + " parts named " + field.name() + "; send one.");
        } else if (!areFiles) {
            return fromText(field, own.get(0));
        }
        try {
            return fromFiles(
                    field, own.stream().map(part -> asFile(part, options)).toList());
        } catch (Fault fault) {
            throw fault.under("/" + field.name());
        }
    }

    private static Fault invalid(Field<?> field, String detail) {
        return new Fault(Fault.Code.INVALID_REQUEST, detail, "/" + field.name());
    }

    private Map<String, String> options(Field<?> field) {
        String prefix = field.name() + ".";
        Map<String, String> options = new TreeMap<>();
        for (FormPart part : parts) {
            if (part.name().startsWith(prefix)) {
                options.put(
                        ReadOption.named(part.name().substring(prefix.length())).publicName(), part.text());
            }
        }
        return options;
    }

    private static InlineFile asFile(FormPart part, Map<String, String> options) {
        return InlineFile.uploaded(requireNonNull(part.fileName()), part.content(), options);
    }

    private Object fromFiles(Field<?> field, List<InlineFile> files) {
        InlineFile first = files.get(0);
        return switch (field.kind()) {
            case ITEM -> itemSet(List.of(sources.file(first)), new ItemSet.Location("/" + field.name(), -1));
            case ITEM_SET ->
                itemSet(
                        files.stream()
                                .flatMap(file -> sources.allItems(file).stream())
                                .toList(),
                        new ItemSet.Location("/" + field.name() + "/items", 0));
            case MATRIX -> matrix(first);
            case FILE, TEXT, JSON -> first;
        };
    }

    private ItemSet itemSet(List<Item> items, ItemSet.Location location) {
        return new ItemSet(items, null, location, sources.takeWarnings());
    }

    /** A matrix has no place for warnings, so a file that earns one is refused until its options settle the doubt. */
    private Matrix matrix(InlineFile file) {
        Map<String, String> options = new TreeMap<>(file.options());
        options.putIfAbsent(ReadOption.FORMAT.publicName(), "points");
        Content content =
                sources.file(new InlineFile(file.name(), file.bytes(), options)).content();
        List<String> doubts = sources.takeWarnings();
        if (!doubts.isEmpty() && file.options().isEmpty()) {
            throw new Fault(
                    Fault.Code.INVALID_FILE,
                    "The matrix is not read without an option, such as header. " + doubts.get(0));
        }
        return content.match(
                graph -> {
                    throw new Fault(
                            Fault.Code.INVALID_FILE, Fault.quote(file.name()) + " holds a graph, not a matrix.");
                },
                PointSet::coordinates,
                DistanceMatrix::distances);
    }

    /** The value is read inside an object, so that a fault points at its field as it does in a JSON request. */
    private Object fromText(Field<?> field, FormPart part) {
        execution.reserve(6.0 * part.content().length);
        String text = part.text();
        String json = text;
        if (field.kind() == Field.Kind.TEXT && !text.startsWith("\"")) {
            json = Json.MAPPER.writeValueAsString(text);
        } else if (field.kind() == Field.Kind.ITEM && !text.stripLeading().startsWith("{")) {
            json = Json.MAPPER.writeValueAsString(Map.of("smiles", text));
        }
        String object = "{" + Json.MAPPER.writeValueAsString(field.name()) + ":" + json + "}";
        return JsonInput.read(object, execution, input -> Request.read(input, List.of(field), sources))
                .get(field);
    }
}
