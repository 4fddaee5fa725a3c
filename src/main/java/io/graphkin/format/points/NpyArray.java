package io.graphkin.format.points;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An array in NumPy's {@code .npy} format. A list is one matrix of one column, and three dimensions are several matrices. */
public final class NpyArray {
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([fiubSU])(\\d{1,4})'");
    private static final Pattern SHAPE =
            Pattern.compile("'shape': *\\(((?:\\d{1,18}L?(?:, *\\d{1,18}L?){0,2})?),? *\\)");
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
    private static final Map<String, String> KINDS = Map.of("f", "float", "i", "int", "u", "uint", "b", "uint");

    private static final int ENTRIES_PER_CHECKPOINT = 1 << 14;

    private final SourceFile source;
    private final ByteBuffer bytes;
    private final int start;
    private final String kind;
    private final int entryBytes;
    private final int[] shape;
    private final boolean fortran;

    public NpyArray(SourceFile source) {
        if (!recognises(source) || source.bytes().length < 12) {
            throw source.fault("This is not a NumPy array, or it has been cut short.");
        }
        this.source = source;
        bytes = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        long headerEnd = bytes.get(6) == 1 ? 10L + bytes.getChar(8) : 12 + Integer.toUnsignedLong(bytes.getInt(8));
        String header = source.head((int) Math.min(headerEnd, 1 << 16)).replace('"', '\'');
        Matcher type = TYPE.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        if (!type.find() || !sizes.find() || !order.find()) {
            throw notPlain();
        }
        kind = type.group(2);
        entryBytes = Integer.parseInt(type.group(3)) * (kind.equals("U") ? 4 : 1);
        double[] lengths = Arrays.stream(sizes.group(1).replace("L", "").split(", *", -1))
                .filter(size -> !size.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        double entries = Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
        if (entryBytes == 0
                || entries * entryBytes != (double) (bytes.capacity() - headerEnd)
                || Arrays.stream(lengths).anyMatch(length -> length > bytes.capacity())) {
            throw source.fault(
                    "The shape (" + sizes.group(1) + ") does not fit the file's size; it may have been cut short.");
        }
        shape = Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
        start = (int) headerEnd;
        fortran = order.group(1).equals("True");
        bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    public static boolean recognises(SourceFile source) {
        return source.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    private Fault notPlain() {
        return source.fault(
                "Only arrays of plain numbers with one to three dimensions are read; objects, texts and records are not.");
    }

    public int dimensions() {
        return shape.length;
    }

    /** The number of matrices. */
    public int count() {
        return shape.length == 3 ? shape[0] : 1;
    }

    public int rows() {
        return shape.length == 0 ? 1 : shape[shape.length == 3 ? 1 : 0];
    }

    public int columns() {
        return shape.length < 2 ? 1 : shape[shape.length - 1];
    }

    public boolean hasWholeType() {
        return kind.equals("i") || kind.equals("u");
    }

    private BinaryType numberType() {
        return BinaryType.named(KINDS.getOrDefault(kind, "text") + 8 * entryBytes)
                .orElseThrow(this::notPlain);
    }

    /** One of the matrices, with its memory claimed. */
    public Matrix matrix(int index, Execution execution) {
        BinaryType type = numberType();
        int rows = rows();
        int columns = columns();
        execution.reserve(8.0 * rows * columns);
        Matrix matrix = Matrix.zeros(rows, columns);
        double[] values = matrix.values();
        for (int chunk = 0; chunk < Ranges.count(values.length, ENTRIES_PER_CHECKPOINT); chunk++) {
            execution.checkpoint();
            int from = chunk * ENTRIES_PER_CHECKPOINT;
            int to = Ranges.end(chunk, ENTRIES_PER_CHECKPOINT, values.length);
            if (fortran) {
                for (int flat = from; flat < to; flat++) {
                    int place = index + count() * (flat / columns + rows * (flat % columns));
                    values[flat] = type.read(bytes.position(start + place * entryBytes));
                }
            } else {
                type.read(bytes.position(start + (index * values.length + from) * entryBytes), values, from, to);
            }
            for (int flat = from; flat < to; flat++) {
                if (!InputNumbers.isInRange(values[flat])) {
                    throw source.fault("Row " + flat / columns + (count() > 1 ? " of set " + index : "") + " holds "
                            + values[flat] + ". " + InputNumbers.RANGE_RULE);
                }
            }
        }
        return matrix;
    }

    /** One entry of a list, as a number or a text; null if it is NaN, which marks a missing value. */
    public @Nullable Object entry(int index) {
        int place = start + index * entryBytes;
        if (KINDS.containsKey(kind)) {
            double value = numberType().read(bytes.position(place));
            return Double.isNaN(value) ? null : InputNumbers.numberOrText(String.valueOf(value));
        }
        String wide = bytes.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
        return new String(source.bytes(), place, entryBytes, Charset.forName(kind.equals("U") ? wide : "UTF-8"))
                .replace("\0", "");
    }
}
