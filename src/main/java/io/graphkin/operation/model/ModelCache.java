package io.graphkin.operation.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.graphkin.support.Execution;
import org.springframework.stereotype.Component;

/** The models that were read lately, since reading a network's weights takes far longer than using them once. */
@Component
public final class ModelCache {
    private record Entry(LoadedModel model, int bytes) {}

    private final ModelRepository modelRepository;
    private final Cache<String, Entry> byHash = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 25)
            .weigher((String hash, Entry entry) -> entry.bytes)
            .build();

    ModelCache(ModelRepository modelRepository) {
        this.modelRepository = modelRepository;
    }

    /** {@code pinned} is {@code name@hash}. A hash covers the whole model, so what is kept is never stale. */
    public LoadedModel get(String pinned, Execution execution) {
        String[] parts = pinned.split("@", 2);
        Entry entry = byHash.getIfPresent(parts[1]);
        if (entry == null) {
            byte[] document = modelRepository.document(parts[0], parts[1]);
            entry = new Entry(new LoadedModel(ModelDocument.read(document, execution)), document.length);
            byHash.put(parts[1], entry);
        }
        return entry.model;
    }
}
