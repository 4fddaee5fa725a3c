package io.graphkin.operation.matrix;

import io.graphkin.data.ContentHash;
import io.graphkin.data.Digest;
import io.graphkin.engine.Memoizer;
import io.graphkin.engine.RemoteCache;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.method.Comparison;
import io.graphkin.method.Prepared;
import io.graphkin.operation.compare.Pairs;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;

/**
 * A matrix in which every entry takes a solver. It is computed whole before anything is sent, so that a failure is a
 * proper error and the count of unconverged pairs can lead the answer.
 */
record SolvedMatrix(Matrix values, long unconverged, List<String> warnings) {

    private static final double NANOS_PER_STEP = 1e6;

    /** Cheaper pairs are not worth a cache entry of their own. */
    private static final double WORTH_CACHING_NANOS = 1e6;

    private static final RemoteCache.Codec<SolvedMatrix> CODEC =
            new RemoteCache.Codec<>(SolvedMatrix::toBytes, SolvedMatrix::read);

    private record Key(ContentHash method, ContentHash items) {}

    static <T> SolvedMatrix of(Pairs<T> pairs, MatrixShape shape, Session session) {
        Digest items = new Digest().add(shape.rows()).add(shape.square());
        pairs.batch()
                .items()
                .forEach(item -> items.add(pairs.batch().configured().keyOf(item)));
        var key = new Key(pairs.batch().configured().key(), items.finish());
        Memoizer memo =
                session.sharedResultCache(CODEC, () -> shape.forecast(pairs).nanos());
        Memoizer.Lookup<SolvedMatrix> lookup = session.compute(
                Timings.COMPUTE,
                execution ->
                        memo.get(key, () -> solve(pairs, shape, session, execution), SolvedMatrix::bytes, execution));
        // The cache may let go of the values while they are still being sent.
        session.reserve(lookup.cached() ? (double) lookup.value().bytes() : 0);
        return lookup.value();
    }

    private static <T> SolvedMatrix solve(Pairs<T> pairs, MatrixShape shape, Session session, Execution execution) {
        Workload all = shape.forecast(pairs);
        boolean mirrored = shape.square() && pairs.batch().configured().isSymmetric();
        double entries = (double) shape.rows() * shape.columns();
        double bytes = Math.min(entries, session.workers()) * all.bytes() + 8 * entries;
        session.admit(pairs.batch()
                .forecastPreparation()
                .plus(new Workload((all.nanos() + 200 * entries) / (mirrored ? 2 : 1), bytes)));

        List<Prepared<T>> prepared = pairs.batch().prepare(execution);
        Matrix values = Matrix.zeros(shape.rows(), shape.columns());
        var unconverged = new LongAdder();
        Set<String> warnings = new ConcurrentSkipListSet<>();
        Memoizer memo = all.nanos() / entries >= WORTH_CACHING_NANOS ? session.resultCache() : Memoizer.NONE;
        int pairsPerStep = (int) Math.max(1, Math.min(shape.columns(), NANOS_PER_STEP * entries / all.nanos()));
        int stepsPerRow = Ranges.count(shape.columns(), pairsPerStep);
        execution.forEach(shape.rows() * stepsPerRow, (step, worker) -> {
            int row = step / stepsPerRow;
            int end = Ranges.end(step % stepsPerRow, pairsPerStep, shape.columns());
            for (int column = Math.max(step % stepsPerRow * pairsPerStep, mirrored ? row : 0); column < end; column++) {
                int item = shape.item(column);
                Comparison comparison = memo.get(
                                pairs.key(row, item),
                                () -> pairs.compare(prepared, row, item, worker),
                                Comparison::bytes,
                                worker)
                        .value();
                values.set(row, column, comparison.value());
                if (mirrored) {
                    values.set(/* row= */ column, /* column= */ row, comparison.value());
                }
                warnings.addAll(comparison.remarks().warnings());
                if (!comparison.convergence().converged()) {
                    unconverged.increment();
                }
            }
        });
        return new SolvedMatrix(values, unconverged.sum(), List.copyOf(warnings));
    }

    private long bytes() {
        return values.bytes();
    }

    private byte[] toBytes() {
        var out = new BlobWriter();
        out.matrix(values);
        out.longs(new long[] {unconverged});
        out.varint(warnings.size());
        warnings.forEach(out::text);
        return out.toBytes();
    }

    private static SolvedMatrix read(byte[] blob) {
        var in = new BlobReader(blob);
        Matrix values = in.matrix();
        long unconverged = in.longs()[0];
        List<String> warnings = new ArrayList<>();
        for (int left = in.varint(); left > 0; left--) {
            warnings.add(in.text());
        }
        return new SolvedMatrix(values, unconverged, warnings);
    }
}
