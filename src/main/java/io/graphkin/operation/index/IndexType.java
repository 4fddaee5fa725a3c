package io.graphkin.operation.index;

import io.graphkin.method.binding.MethodDescriptor;
import org.jspecify.annotations.Nullable;

/** The kinds of index, each with the use that its method must suit, and the method that it takes by default. */
enum IndexType {
    SLOSH(MethodDescriptor.Use.EMBEDDINGS, "sliced-wasserstein-embedding"),
    MINHASH(MethodDescriptor.Use.FEATURES, "kath"),
    HNSW(MethodDescriptor.Use.EMBEDDINGS, null);

    final MethodDescriptor.Use use;
    final @Nullable String defaultMethod;

    IndexType(MethodDescriptor.Use use, @Nullable String defaultMethod) {
        this.use = use;
        this.defaultMethod = defaultMethod;
    }
}
