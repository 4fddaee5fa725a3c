package io.graphkin.operation.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.graphkin.support.Execution;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** The models that were read lately, since reading a network's weights takes far longer than using them once. */
@Component
public final class ModelCache {
    private record Entry(LoadedModel model, int bytes) {}

    private final Cache<String, Entry> byHash = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 25)
            .weigher((String hash, Entry entry) -> entry.bytes)
            .build();

    /** A hash covers the whole model, so what is kept is never stale. */
    public LoadedModel get(String hash, Supplier<byte[]> documents, Execution execution) {
        Entry entry = byHash.getIfPresent(hash);
        if (entry != null) {
            // The cache may let go of it while it is in use.
            execution.reserve(entry.bytes);
            return entry.model;
        }
        byte[] document = documents.get();
        var model = new LoadedModel(ModelDocument.read(document, execution));
        byHash.put(hash, new Entry(model, document.length));
        return model;
    }
}
