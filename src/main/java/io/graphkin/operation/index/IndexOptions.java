package io.graphkin.operation.index;

import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.json.JsonOptions;
import io.graphkin.search.CodeTable;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** How an index is built, and so how it turns a prepared item into a code. Each scheme is one record. */
public sealed interface IndexOptions permits SignHashOptions, StableHashOptions, MinHashOptions, HnswOptions {
    /** The families of hash functions of a {@code slosh} index. */
    enum Hash {
        SIGN,
        P_STABLE
    }

    /** What is subtracted from every vector before it is hashed: the mean vector, nothing, or that of a set of points. */
    enum Reference {
        MEAN,
        NONE,
        K_MEANS,
        DATA,
        UNIFORM,
        NORMAL
    }

    /** Checks the {@code options} of a request, and fills in the defaults. */
    static IndexOptions of(IndexType type, JsonOptions given) {
        long seed = given.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE, 0);
        return switch (type) {
            case HNSW -> HnswOptions.of(given, seed);
            case MINHASH -> MinHashOptions.of(given, seed);
            case SLOSH ->
                switch (given.choice("hash", Hash.SIGN)) {
                    case SIGN -> SignHashOptions.of(given, seed);
                    case P_STABLE -> StableHashOptions.of(given, seed);
                };
        };
    }

    /** Reads what {@link #toJson} wrote. */
    static IndexOptions fromJson(String json) {
        Map<String, Object> values = new HashMap<>(JsonInput.read(json, Execution.UNBOUNDED, JsonInput::parameters));
        IndexType type =
                Names.parse(IndexType.class, "type", String.valueOf(values.remove("type")), Fault.Code.CONFLICT);
        return of(type, new JsonOptions(values, ""));
    }

    /** The stored form, which the API shows too. */
    default String toJson() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("type", Names.of(type()));
        all.putAll(new TreeMap<>(ownOptions()));
        all.put("seed", seed());
        return Json.MAPPER.writeValueAsString(all);
    }

    IndexType type();

    long seed();

    /** All but the type and the seed, as JSON values. */
    Map<String, Object> ownOptions();

    default Reference reference() {
        return Reference.NONE;
    }

    /** The length of a code, in 64-bit words. */
    int codeLength(IndexFit fit);

    /** Turns a prepared item into its code. The function is thread-safe. */
    Function<Object, long[]> hashFunction(IndexFit fit);

    /** Lays codes out to be compared with a query's. */
    CodeTable table(List<long[]> codes);
}
