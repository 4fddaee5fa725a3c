package io.graphkin.operation.index;

import io.graphkin.format.json.JsonOptions;
import io.graphkin.search.CodeTable;
import io.graphkin.search.HashCodes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A neighbour graph over the vectors themselves, which are their own codes.
 *
 * @param connections the neighbours that a node keeps
 * @param beam how many candidates are weighed when a node is linked
 */
record HnswOptions(int connections, int beam, @Override long seed) implements IndexOptions {
    static HnswOptions of(JsonOptions given, long seed) {
        given.allowing("connections", "beam", "seed");
        return new HnswOptions(given.count("connections", 2, 256, 16), given.count("beam", 2, 3200, 100), seed);
    }

    @Override
    public IndexType type() {
        return IndexType.HNSW;
    }

    @Override
    public Map<String, Object> ownOptions() {
        return Map.of("connections", connections, "beam", beam);
    }

    @Override
    public int codeLength(IndexFit fit) {
        return fit.dimension();
    }

    @Override
    public Function<Object, long[]> hashFunction(IndexFit fit) {
        return vector -> HashCodes.exact((double[]) vector);
    }

    @Override
    public CodeTable table(List<long[]> codes) {
        return CodeTable.Points.of(codes);
    }
}
