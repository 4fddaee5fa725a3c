package io.graphkin.engine.search;

import com.dynatrace.hash4j.hashing.Hashing;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.method.Configured;
import io.graphkin.search.CodeTable;
import io.graphkin.search.Codes;
import io.graphkin.search.RandomPlanes;
import java.util.List;
import java.util.Objects;

/** An index's way from an item's prepared form to its code, and from codes to a table. Thread-safe. */
final class Coder {
    private final Configured method;
    private final IndexOptions options;
    private final IndexFit fit;
    private final RandomPlanes planes;

    Coder(Configured method, IndexOptions options, IndexFit fit) {
        this.method = method;
        this.options = options;
        this.fit = fit;
        planes = new RandomPlanes(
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

    Configured method() {
        return method;
    }

    IndexOptions options() {
        return options;
    }

    String space() {
        return fit.space();
    }

    boolean hasGraph() {
        return options.kind() == IndexOptions.Type.HNSW;
    }

    /** The length of a code. */
    int words() {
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

    long[] code(Object form) {
        if (form instanceof SparseVector features) {
            return Codes.bands(features.keys(), tables(), keyLength(), options.seed());
        } else if (hasGraph()) {
            return Codes.exact((double[]) form);
        }
        double[] centered = ((double[]) form).clone();
        Vectors.addScaled(-1, fit.center(), centered);
        double[] projections = planes.project(centered);
        return options.bits() != null
                ? Codes.signs(projections)
                : Codes.cells(projections, keyLength(), fit.width(), options.seed());
    }

    CodeTable table(List<long[]> codes) {
        return hasGraph()
                ? CodeTable.Points.of(codes)
                : options.bits() != null ? CodeTable.Bits.of(codes) : CodeTable.Buckets.of(codes);
    }
}
