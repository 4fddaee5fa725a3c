package io.graphkin.operation;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.output.TableEncoder;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/**
 * An answer that is a table of numbers, which may be computed only while it is written.
 *
 * @param envelope what the JSON form says beside the numbers
 * @param field the name of the numbers in the JSON form
 */
public record Table(Envelope envelope, String field, List<String> rowIds, List<String> columnIds, Rows rows) {
    /** Small enough that no block is a humongous object to the collector. */
    private static final int ENTRIES_PER_BLOCK = 1 << 14;

    private static final int BLOCKS_PER_WORKER = 16;

    /** What all tables say beside their numbers. */
    public interface Envelope {
        List<String> warnings();

        /** The pairs whose solver did not converge. */
        default long unconverged() {
            return 0;
        }
    }

    /** Computes or copies one row, over whatever stood there. Thread-safe. */
    public interface Rows {
        void fill(int row, double[] out, int from);

        /** Fetches what the rows from this one on need, without a core. Returns the first row that is not ready. */
        default int readyFrom(int row) {
            return Integer.MAX_VALUE;
        }
    }

    /** The rows of a matrix that is already there. */
    public static Rows rowsOf(Matrix matrix) {
        return (row, out, from) ->
                System.arraycopy(matrix.values(), row * matrix.columns(), out, from, matrix.columns());
    }

    /** A forecast of {@link #write} in the longest format, apart from computing the numbers. */
    public static Workload forecastWriting(double rowCount, double columnCount, int workers) {
        double held = Math.min(
                rowCount * columnCount, Math.max(columnCount, ENTRIES_PER_BLOCK * BLOCKS_PER_WORKER) * workers);
        return new Workload(30 * rowCount * columnCount, 48 * held + 64 * columnCount);
    }

    /** All the numbers at once, of a table whose rows are always ready. */
    public Matrix toMatrix(Session session) {
        session.reserve(8.0 * rowIds.size() * columnIds.size());
        Matrix matrix = Matrix.zeros(rowIds.size(), columnIds.size());
        return session.compute(Timings.COMPUTE, execution -> {
            execution.forEach(matrix.rows(), (row, worker) -> rows.fill(row, matrix.values(), row * matrix.columns()));
            return matrix;
        });
    }

    /** Rows {@code from..to-1} of a table whose rows are always ready. */
    public Table slice(int from, int to) {
        return new Table(
                envelope,
                field,
                rowIds.subList(from, to),
                columnIds,
                (row, out, start) -> rows.fill(from + row, out, start));
    }

    /** Computes and encodes a few blocks on all cores, then writes them without holding any, and so on. */
    public void write(TableEncoder encoder, OutputStream out, Session session) throws IOException {
        int width = columnIds.size();
        int rowsPerBlock = Math.max(1, ENTRIES_PER_BLOCK / width);
        int blocksPerRound = session.workers()
                * Math.max(1, Math.min(BLOCKS_PER_WORKER, BLOCKS_PER_WORKER * ENTRIES_PER_BLOCK / width));
        List<BlockBuffer> slots =
                Stream.generate(BlockBuffer::new).limit(blocksPerRound).toList();
        for (int next = 0; next < rowIds.size(); ) {
            int first = next;
            int count = Math.min(Math.min(rows.readyFrom(first), rowIds.size()) - first, blocksPerRound * rowsPerBlock);
            List<byte[]> encoded = session.compute(
                    Timings.COMPUTE,
                    execution -> execution.map(
                            Ranges.count(count, rowsPerBlock),
                            (block, worker) -> encode(
                                    first + block * rowsPerBlock,
                                    first + Ranges.end(block, rowsPerBlock, count),
                                    encoder,
                                    slots.get(block),
                                    worker)));
            if (first == 0) {
                out.write(encoder.head());
            }
            for (byte[] bytes : encoded) {
                out.write(bytes);
            }
            next += count;
        }
        out.write(encoder.tail());
    }

    /** The space of one block, which every round uses again while it is still in the processor's cache. */
    private static final class BlockBuffer {
        Matrix numbers = Matrix.zeros(0, 0);
        byte[] bytes = {};
    }

    private byte[] encode(int from, int to, TableEncoder encoder, BlockBuffer blockBuffer, Execution execution) {
        if (blockBuffer.numbers.rows() != to - from) {
            blockBuffer.numbers = Matrix.zeros(to - from, columnIds.size());
        }
        for (int row = from; row < to; row++) {
            execution.checkpoint();
            rows.fill(row, blockBuffer.numbers.values(), (row - from) * columnIds.size());
        }
        blockBuffer.bytes = encoder.rows(blockBuffer.numbers, from, blockBuffer.bytes);
        return blockBuffer.bytes;
    }
}
