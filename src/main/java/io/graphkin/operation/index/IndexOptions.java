package io.graphkin.operation.index;

import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonOptions;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an index is built. What its kind has no use for is null.
 *
 * @param tables how many keys an item has
 * @param keyLength how many hashes a key joins
 * @param width of a p-stable cell; null until it has been fitted to the collection
 * @param connections of a node of the graph
 * @param beam how many neighbours are weighed when a node is linked
 */
public record IndexOptions(
        String type,
        @Nullable String hash,
        @Nullable String reference,
        @Nullable Integer bits,
        @Nullable Integer tables,
        @Nullable Integer keyLength,
        @Nullable Double width,
        @Nullable Integer connections,
        @Nullable Integer beam,
        long seed) {
    /** The kinds of index, each with the use that its method must suit, and the method that it takes by default. */
    enum Type {
        SLOSH(MethodDescriptor.Use.EMBEDDINGS, "sliced-wasserstein-embedding"),
        MINHASH(MethodDescriptor.Use.FEATURES, "kath"),
        HNSW(MethodDescriptor.Use.EMBEDDINGS, null);

        final MethodDescriptor.Use use;
        final @Nullable String method;

        Type(MethodDescriptor.Use use, @Nullable String method) {
            this.use = use;
            this.method = method;
        }
    }

    enum Hash {
        SIGN,
        P_STABLE
    }

    /** What is taken off every vector before it is hashed: the mean vector, nothing, or that of a set of points. */
    enum Reference {
        MEAN,
        NONE,
        K_MEANS,
        DATA,
        UNIFORM,
        NORMAL
    }

    /** Checks the {@code options} of a request, and fills in the defaults. */
    static IndexOptions of(Type type, JsonOptions given) {
        long seed = given.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE, 0);
        String name = Names.of(type);
        if (type == Type.HNSW) {
            given.allowing("connections", "beam", "seed");
            return new IndexOptions(
                    name,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    given.count("connections", 2, 256, 16),
                    given.count("beam", 2, 3200, 100),
                    seed);
        } else if (type == Type.MINHASH) {
            given.allowing("tables", "keyLength", "seed");
            return new IndexOptions(
                    name,
                    null,
                    null,
                    null,
                    given.count("tables", 1, 1024, 256),
                    given.count("keyLength", 1, 64, 2),
                    null,
                    null,
                    null,
                    seed);
        }
        Hash hash = given.choice("hash", Hash.SIGN);
        String reference = Names.of(given.choice("reference", Reference.MEAN));
        if (hash == Hash.SIGN) {
            given.allowing("hash", "reference", "bits", "seed");
            return new IndexOptions(
                    name,
                    Names.of(hash),
                    reference,
                    given.count("bits", 1, 1 << 16, 1024),
                    null,
                    null,
                    null,
                    null,
                    null,
                    seed);
        }
        given.allowing("hash", "reference", "tables", "keyLength", "width", "seed");
        Double width =
                given.numbers("width", 1e-100, List.of()).stream().findFirst().orElse(null);
        return new IndexOptions(
                name,
                Names.of(hash),
                reference,
                null,
                given.count("tables", 1, 1024, 64),
                given.count("keyLength", 1, 64, 6),
                width,
                null,
                null,
                seed);
    }

    public static IndexOptions of(String json) {
        return Json.MAPPER.readValue(json, IndexOptions.class);
    }

    String toJson() {
        return Json.MAPPER.writeValueAsString(this);
    }

    Type kind() {
        return Names.parse(Type.class, "type", type, Fault.Code.CONFLICT);
    }

    Reference origin() {
        return reference == null
                ? Reference.NONE
                : Names.parse(Reference.class, "reference", reference, Fault.Code.CONFLICT);
    }
}
