package io.graphkin.operation.index;

import com.dynatrace.hash4j.hashing.Hashing;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.search.CodeTable;
import io.graphkin.search.HashCodes;
import io.graphkin.search.RandomProjections;
import java.util.List;
import java.util.Objects;

/** An index's way from an item's prepared form to its code, and from codes to a table. Thread-safe. */
public final class IndexEncoder {
    private final ConfiguredMethod method;
    private final IndexOptions options;
    private final IndexFit fit;
    private final RandomProjections planes;

    IndexEncoder(ConfiguredMethod method, IndexOptions options, IndexFit fit) {
        this.method = method;
        this.options = options;
        this.fit = fit;
        planes = new RandomProjections(
                Math.max(1, fit.center().length),
                Objects.requireNonNullElseGet(options.bits(), () -> tables() * keyLength()),
                options.seed());
    }

    private int tables() {
        return Objects.requireNonNullElse(options.tables(), 0);
    }

    private int keyLength() {
        return Objects.requireNonNullElse(options.keyLength(), 0);
    }

    public ConfiguredMethod method() {
        return method;
    }

    IndexOptions options() {
        return options;
    }

    public String space() {
        return fit.space();
    }

    boolean hasGraph() {
        return options.kind() == IndexOptions.Type.HNSW;
    }

    /** The length of a code. */
    public int words() {
        Integer bits = options.bits();
        return hasGraph() ? fit.center().length : bits != null ? Ranges.count(bits, Long.SIZE) : tables();
    }

    /** Changes with the method's version, so that a release that corrects a method codes the items anew. */
    long identity() {
        return method.key().first();
    }

    /** Changes with the stored item, id included, and with the {@link #identity}. */
    long fingerprint(byte[] blob) {
        return Hashing.xxh3_64(identity()).hashBytesToLong(blob);
    }

    public long[] encode(Object form) {
        if (form instanceof SparseVector features) {
            return HashCodes.bands(features.keys(), tables(), keyLength(), options.seed());
        } else if (hasGraph()) {
            return HashCodes.exact((double[]) form);
        }
        double[] centered = ((double[]) form).clone();
        Vectors.addScaled(-1, fit.center(), centered);
        double[] projections = planes.project(centered);
        return options.bits() != null
                ? HashCodes.signs(projections)
                : HashCodes.cells(projections, keyLength(), fit.width(), options.seed());
    }

    CodeTable table(List<long[]> codes) {
        return hasGraph()
                ? CodeTable.Points.of(codes)
                : options.bits() != null ? CodeTable.Bits.of(codes) : CodeTable.Buckets.of(codes);
    }
}
