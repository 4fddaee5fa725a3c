package io.graphkin.method.binding;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Digest;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Molecule;
import io.graphkin.data.SmartsPattern;
import io.graphkin.math.Matrix;
import io.graphkin.method.Method;
import io.graphkin.method.Space;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A method with its parameters set.
 *
 * @param params the parameters as JSON values, with defaults filled in
 * @param key stands for the method, its version, its parameters and its weights in cache keys
 * @param unfitted the parts that still need fitting, the innermost first
 * @param warnings what the caller should know about the parameters
 * @param reason why the service chose it; null if the caller did
 */
public record ConfiguredMethod(
        MethodDescriptor descriptor,
        Method<?> method,
        Map<String, Object> params,
        ContentHash key,
        List<UnfittedMethod> unfitted,
        List<String> warnings,
        @Nullable String reason) {
    /** A method that needs fitting, and the path of the parameter that names it, as a prefix for its weights. */
    public record UnfittedMethod(String prefix, Trainable trainable) {}

    static ContentHash key(
            MethodDescriptor descriptor, Map<String, Object> params, Weights weights, List<ContentHash> innerKeys) {
        Digest digest =
                new Digest().add(descriptor.name()).add(descriptor.spec().version());
        params.forEach((name, value) -> {
            digest.add(name);
            if (value instanceof Matrix matrix) {
                digest.add(matrix);
            } else if (value instanceof List<?> labels) {
                digest.add(Labels.of(labels.stream().map(String::valueOf).toList()));
            } else if (value instanceof Double number) {
                digest.add(new double[] {number});
            } else if (!(value instanceof Map)) {
                digest.add(value.toString());
            }
        });
        innerKeys.forEach(digest::add);
        weights.matrices().forEach((name, matrix) -> digest.add(name).add(matrix));
        return digest.finish();
    }

    public ConfiguredMethod withReason(String text) {
        return new ConfiguredMethod(descriptor, method, params, key, unfitted, warnings, text);
    }

    public String name() {
        return descriptor.name();
    }

    public boolean isSimilarity() {
        return descriptor.valueKind() == MethodDescriptor.Kind.SIMILARITY;
    }

    /** The {@link Method#space} of an item. Throws if it is of a form that the method does not take. */
    public Space space(CanonicalItem item) {
        List<Content.Form> forms = List.of(descriptor.spec().inputs());
        if (!forms.contains(item.content().form())) {
            String accepted = forms.stream().map(Names::of).collect(Collectors.joining(" or "));
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    name() + " takes " + accepted + ", not "
                            + Names.of(item.content().form()) + ".");
        }
        if (item.content() instanceof Graph graph && graph.pattern() != null && !method.readsPatterns()) {
            throw new Fault(Fault.Code.UNSUITABLE_ITEM, "Only the method subgraph takes a SMARTS pattern.");
        }
        return method.space(item);
    }

    /** Stands for all that the method reads of an item, in cache keys. */
    public ContentHash keyOf(CanonicalItem item) {
        if (!(item.content() instanceof Graph graph)) {
            return item.hash();
        }
        Molecule molecule = graph.molecule();
        SmartsPattern pattern = graph.pattern();
        if (method.readsNames()) {
            Digest digest = new Digest().add(item.hash());
            item.nodeNames().forEach(digest::add);
            return digest.finish();
        } else if (pattern != null) {
            return new Digest()
                    .add(item.hash())
                    .add(true)
                    .add(pattern.smarts())
                    .add(pattern.atoms())
                    .finish();
        } else if (molecule != null && method.readsMolecule()) {
            return new Digest()
                    .add(item.hash())
                    .add(molecule.smiles())
                    .add(molecule.atoms())
                    .finish();
        }
        return item.hash();
    }

    public boolean isSymmetric() {
        return descriptor.spec().symmetric() && method.keepsSymmetry();
    }

    /** A symmetric method sees each pair in order of hash, so that both ways round give the same bits. */
    public boolean swaps(CanonicalItem a, CanonicalItem b) {
        return isSymmetric() && a.hash().compareTo(b.hash()) > 0;
    }

    /** What a user should know of the method's fit, if it has one. */
    public Map<String, Object> findings() {
        return method instanceof Trainable trainable ? trainable.findings() : Map.of();
    }
}
