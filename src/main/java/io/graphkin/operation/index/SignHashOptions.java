package io.graphkin.operation.index;

import io.graphkin.format.json.JsonOptions;
import io.graphkin.math.Ranges;
import io.graphkin.search.CodeTable;
import io.graphkin.search.HashCodes;
import io.graphkin.search.RandomProjections;
import io.graphkin.support.Names;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Codes of one bit per random projection, compared by their Hamming distance. */
record SignHashOptions(
        @Override Reference reference, int bits, @Override long seed) implements IndexOptions {
    static SignHashOptions of(JsonOptions given, long seed) {
        given.allowing("hash", "reference", "bits", "seed");
        return new SignHashOptions(
                given.choice("reference", Reference.MEAN), given.count("bits", 1, 1 << 16, 1024), seed);
    }

    @Override
    public IndexType type() {
        return IndexType.SLOSH;
    }

    @Override
    public Map<String, Object> ownOptions() {
        return Map.of("hash", Names.of(Hash.SIGN), "reference", Names.of(reference), "bits", bits);
    }

    @Override
    public int codeLength(IndexFit fit) {
        return Ranges.count(bits, Long.SIZE);
    }

    @Override
    public Function<Object, long[]> hashFunction(IndexFit fit) {
        var projections = new RandomProjections(fit.dimension(), bits, seed);
        return vector -> HashCodes.signs(projections.project(fit.centered((double[]) vector)));
    }

    @Override
    public CodeTable table(List<long[]> codes) {
        return CodeTable.Bits.of(codes);
    }
}
