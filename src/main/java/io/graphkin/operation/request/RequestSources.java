package io.graphkin.operation.request;

import io.graphkin.data.Item;
import io.graphkin.format.ItemFileReader;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.item.InlineFile;
import io.graphkin.format.item.ItemResolver;
import io.graphkin.operation.collection.ItemRepository;
import io.graphkin.operation.model.LoadedModel;
import io.graphkin.operation.model.ModelCache;
import io.graphkin.operation.model.ModelRepository;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Where one request's {@code file}, {@code ref} and {@code collection} items come from. */
public final class RequestSources implements ItemResolver {
    private final ItemRepository itemStore;
    private final ModelRepository modelStore;
    private final ModelCache models;
    private final ItemFileReader files;
    private final Execution execution;

    /** The copy of its model that a job keeps, which is used whatever has become of the stored one. */
    private final @Nullable Supplier<byte[]> ownModel;

    private final Map<String, LoadedModel> loaded = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Makes the sources of a request. */
    @Component
    public record Factory(
            ItemRepository itemStore, ModelRepository modelStore, ModelCache models, ItemFileReader files) {
        public RequestSources of(Execution execution) {
            return new RequestSources(this, execution, null);
        }

        /** Those of a job that has its own copy of a model's document. */
        public RequestSources withOwnModel(Execution execution, Supplier<byte[]> document) {
            return new RequestSources(this, execution, document);
        }
    }

    private RequestSources(Factory shared, Execution execution, @Nullable Supplier<byte[]> ownModel) {
        itemStore = shared.itemStore;
        modelStore = shared.modelStore;
        models = shared.models;
        files = shared.files;
        this.execution = execution;
        this.ownModel = ownModel;
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public Item file(InlineFile file) {
        List<Item> items = allItems(file);
        if (items.size() > 1) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    Fault.quote(file.name()) + " holds " + items.size()
                            + " items, but an item is one. Parse or import the file to use them all.");
        }
        return items.get(0);
    }

    /** The items in a file, of which there is at least one. */
    List<Item> allItems(InlineFile file) {
        List<Item> items = new ArrayList<>();
        ReadContext.ItemSink sink = (item, worker) -> {
            worker.reserve(item.bytes());
            return () -> items.add(item);
        };
        ItemFileReader.Report report = files.read(file.source(), file.options(), sink, execution);
        warnings.addAll(report.warnings());
        report.skipped().stream().limit(10).forEach(skipped -> warnings.add("Skipped: " + skipped.detail()));
        return items;
    }

    @Override
    public Item stored(String collection, String id) {
        byte[] blob = itemStore.blob(collection, id, execution);
        Item item = ItemBlobs.decode(blob, execution);
        execution.release(blob.length);
        return item;
    }

    /** Turns {@code name}, or {@code name@hash}, into the second form. Throws if that is not the stored model. */
    public String pin(String reference) {
        if (ownModel != null) {
            return reference;
        }
        ModelRepository.Summary stored = modelStore.summary(reference.split("@", 2)[0]);
        String pinned = stored.name() + "@" + stored.hash();
        if (reference.contains("@") && !reference.equals(pinned)) {
            throw new Fault(
                    Fault.Code.NOT_FOUND,
                    "The model " + Fault.quote(stored.name()) + " has been replaced by one with another hash.");
        }
        return pinned;
    }

    public LoadedModel model(String pinned) {
        return loaded.computeIfAbsent(pinned, key -> models.get(key.split("@", 2)[1], () -> document(key), execution));
    }

    /** The document of the model {@code name@hash}. */
    byte[] document(String pinned) {
        String[] nameAndHash = pinned.split("@", 2);
        return ownModel != null ? ownModel.get() : modelStore.document(nameAndHash[0], nameAndHash[1], execution);
    }

    List<Item> collection(String name) {
        List<Item> items = new ArrayList<>();
        itemStore.scan(name, execution, blob -> {
            execution.checkpoint();
            items.add(ItemBlobs.decode(blob, execution));
        });
        return items;
    }

    List<Item> firstItems(String collection, int count) {
        return itemStore.first(collection, count, execution).stream()
                .map(blob -> ItemBlobs.decode(blob, execution))
                .toList();
    }

    /** The warnings about the files read since the last call. */
    public List<String> takeWarnings() {
        List<String> taken = List.copyOf(warnings);
        warnings.clear();
        return taken;
    }
}
