package io.graphkin.operation.index;

import io.graphkin.format.json.JsonOptions;
import io.graphkin.search.CodeTable;
import io.graphkin.search.HashCodes;
import io.graphkin.search.RandomProjections;
import io.graphkin.support.Names;
import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hash tables whose keys are cells of random projections (p-stable locality-sensitive hashing).
 *
 * @param keyLength how many cells a key joins
 * @param width of a cell; null to fit it to the collection
 */
record StableHashOptions(
        @Override Reference reference,
        int tables,
        int keyLength,
        @Nullable Double width,
        @Override long seed) implements IndexOptions {
    static StableHashOptions of(JsonOptions given, long seed) {
        given.allowing("hash", "reference", "tables", "keyLength", "width", "seed");
        return new StableHashOptions(
                given.choice("reference", Reference.MEAN),
                given.count("tables", 1, 1024, 64),
                given.count("keyLength", 1, 64, 6),
                given.numbers("width", 1e-100, List.of()).stream().findFirst().orElse(null),
                seed);
    }

    @Override
    public IndexType type() {
        return IndexType.SLOSH;
    }

    @Override
    public Map<String, Object> ownOptions() {
        Map<String, Object> options = new HashMap<>(Map.of(
                "hash",
                Names.of(Hash.P_STABLE),
                "reference",
                Names.of(reference),
                "tables",
                tables,
                "keyLength",
                keyLength));
        if (width != null) {
            options.put("width", width);
        }
        return options;
    }

    @Override
    public int codeLength(IndexFit fit) {
        return tables;
    }

    @Override
    public Function<Object, long[]> hashFunction(IndexFit fit) {
        var projections = new RandomProjections(fit.dimension(), tables * keyLength, seed);
        return vector ->
                HashCodes.cells(projections.project(fit.centered((double[]) vector)), keyLength, fit.width(), seed);
    }

    @Override
    public CodeTable table(List<long[]> codes) {
        return CodeTable.Buckets.of(codes);
    }
}
