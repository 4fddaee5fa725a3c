package io.graphkin.operation.index;

import com.dynatrace.hash4j.hashing.Hashing;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import java.util.function.Function;

/** Turns the items of one index into codes, by its method, its options and what it fitted. Thread-safe. */
public final class IndexEncoder {
    private final ConfiguredMethod method;
    private final IndexOptions options;
    private final IndexFit fit;
    private final Function<Object, long[]> hashFunction;

    IndexEncoder(ConfiguredMethod method, IndexOptions options, IndexFit fit) {
        this.method = method;
        this.options = options;
        this.fit = fit;
        hashFunction = options.hashFunction(fit);
    }

    public ConfiguredMethod method() {
        return method;
    }

    IndexOptions options() {
        return options;
    }

    /** The space that the indexed items lie in. */
    public Space space() {
        return fit.space();
    }

    boolean hasGraph() {
        return options.type() == IndexType.HNSW;
    }

    /** The length of a code, in 64-bit words. */
    public int words() {
        return options.codeLength(fit);
    }

    /** Changes with the method's version, so that a release that corrects a method encodes the items anew. */
    long identity() {
        return method.key().first();
    }

    /** Changes with the stored item, id included, and with the {@link #identity}. */
    long fingerprint(byte[] blob) {
        return Hashing.xxh3_64(identity()).hashBytesToLong(blob);
    }

    public long[] encode(Object prepared) {
        return hashFunction.apply(prepared);
    }
}
