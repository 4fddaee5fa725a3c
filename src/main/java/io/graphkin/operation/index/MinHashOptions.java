package io.graphkin.operation.index;

import io.graphkin.format.json.JsonOptions;
import io.graphkin.kernel.SparseVector;
import io.graphkin.search.CodeTable;
import io.graphkin.search.HashCodes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Hash tables whose keys are MinHash values of an item's set of features.
 *
 * @param keyLength how many values a key joins
 */
record MinHashOptions(int tables, int keyLength, @Override long seed) implements IndexOptions {
    static MinHashOptions of(JsonOptions given, long seed) {
        given.allowing("tables", "keyLength", "seed");
        return new MinHashOptions(given.count("tables", 1, 1024, 256), given.count("keyLength", 1, 64, 2), seed);
    }

    @Override
    public IndexType type() {
        return IndexType.MINHASH;
    }

    @Override
    public Map<String, Object> ownOptions() {
        return Map.of("tables", tables, "keyLength", keyLength);
    }

    @Override
    public int codeLength(IndexFit fit) {
        return tables;
    }

    @Override
    public Function<Object, long[]> hashFunction(IndexFit fit) {
        return features -> HashCodes.bands(((SparseVector) features).keys(), tables, keyLength, seed);
    }

    @Override
    public CodeTable table(List<long[]> codes) {
        return CodeTable.Buckets.of(codes);
    }
}
