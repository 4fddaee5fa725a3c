package io.graphkin.engine.operation;

import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** A stored model in memory. Its method is kept too, since setting that up hashes all the weights. Thread-safe. */
public final class OpenModel {
    private final Model model;

    /** Soft, because a method may derive more from its weights than {@link OpenModels} has counted. */
    private volatile SoftReference<@Nullable Configured> method = new SoftReference<>(null);

    OpenModel(Model model) {
        this.model = model;
    }

    public Model model() {
        return model;
    }

    /** As {@link Model#configure}, whose method is the same for every use that it suits. */
    public Configured method(Catalogue catalogue, Descriptor.Use use) {
        Configured known = method.get();
        if (known != null && known.descriptor().suits(use)) {
            return known;
        }
        Configured configured = model.configure(catalogue, use);
        method = new SoftReference<>(configured);
        return configured;
    }
}
