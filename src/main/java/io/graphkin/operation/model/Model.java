package io.graphkin.operation.model;

import io.graphkin.data.Item;
import io.graphkin.learn.Predictor;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fitted method, and perhaps a predictor with the items that it needs. {@link ModelDocument} is its stored form.
 *
 * @param versions as {@link Catalogue#raisedVersions} gave them when it was fitted
 * @param classes those of a network that predicts by itself; empty if it predicts numbers
 * @param support the training items that the predictor compares an item with; for a hashed one, a sample that it can be
 *     trained on again
 */
public record Model(
        String method,
        Map<String, Object> params,
        Map<String, Integer> versions,
        Weights weights,
        @Nullable List<Object> classes,
        @Nullable Predictor predictor,
        List<Item> support) {
    /** A model without a predictor. */
    public static Model of(
            ConfiguredMethod method, Weights weights, @Nullable List<Object> classes, Catalogue catalogue) {
        Map<String, Integer> versions = catalogue.raisedVersions(method.name(), method.params());
        return new Model(method.name(), method.params(), versions, weights, classes, null, List.of());
    }

    public Model withPredictor(Predictor trained, List<Item> itsSupport) {
        return new Model(method, params, versions, weights, null, trained, itsSupport);
    }

    public Model withParams(Map<String, Object> resolved) {
        return new Model(method, resolved, versions, weights, classes, predictor, support);
    }

    public boolean predicts() {
        return predictor != null || classes != null;
    }

    /** Whether the method has been corrected since the model was fitted, and so gives other values now. */
    public boolean isOutdated(Catalogue catalogue) {
        return !versions.equals(catalogue.raisedVersions(method, params));
    }

    /** The method with its weights. Throws if any are missing. */
    public ConfiguredMethod configure(Catalogue catalogue, MethodDescriptor.Use use) {
        ConfiguredMethod configured = catalogue.configure(method, params, use, weights);
        Weights.require(configured.unfitted().isEmpty());
        return configured;
    }
}
