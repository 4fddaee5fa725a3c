package io.graphkin.operation.model;

import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import java.lang.ref.SoftReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A stored model in memory. Its method is kept too, since setting that up hashes all the weights. Thread-safe. */
public final class LoadedModel {
    private final Model model;

    /** Soft, because a method may derive more from its weights than {@link ModelCache} has counted. */
    private volatile SoftReference<@Nullable ConfiguredMethod> method = new SoftReference<>(null);

    private volatile @Nullable Model retrained;

    LoadedModel(Model model) {
        this.model = model;
    }

    public Model model() {
        return model;
    }

    /** As {@link Model#configure}, whose method is the same for every use that it suits. */
    public ConfiguredMethod method(Catalogue catalogue, MethodDescriptor.Use use) {
        ConfiguredMethod known = method.get();
        if (known != null && known.descriptor().suits(use)) {
            return known;
        }
        ConfiguredMethod configured = model.configure(catalogue, use);
        method = new SoftReference<>(configured);
        return configured;
    }

    /** The model as {@code retrain} makes it anew. Threads that race may each do so, and get the same. */
    public Model retrained(UnaryOperator<Model> retrain) {
        Model known = retrained;
        if (known == null) {
            known = retrain.apply(model);
            retrained = known;
        }
        return known;
    }
}
