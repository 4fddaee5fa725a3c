package io.graphkin.operation.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.graphkin.support.Execution;
import org.springframework.stereotype.Component;

/** The models that were read lately, since reading a network's weights takes far longer than using them once. */
@Component
public final class ModelCache {
    private record Open(LoadedModel model, int bytes) {}

    private final Model.ModelRepository modelRepository;
    private final Cache<String, Open> byHash = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 25)
            .weigher((String hash, Open open) -> open.bytes)
            .build();

    ModelCache(Model.ModelRepository modelRepository) {
        this.modelRepository = modelRepository;
    }

    /** {@code pinned} is {@code name@hash}. A hash covers the whole model, so what is kept is never stale. */
    public LoadedModel get(String pinned, Execution execution) {
        String[] parts = pinned.split("@", 2);
        Open open = byHash.getIfPresent(parts[1]);
        if (open == null) {
            byte[] document = modelRepository.document(parts[0], parts[1]);
            open = new Open(new LoadedModel(Model.of(document, execution)), document.length);
            byHash.put(parts[1], open);
        }
        return open.model;
    }
}
