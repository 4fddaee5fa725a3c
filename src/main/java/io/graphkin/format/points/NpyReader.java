package io.graphkin.format.points;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's {@code .npy} format. A list is one matrix of one column, and three dimensions are several matrices. */
public final class NpyReader {
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([fiub])(\\d)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,18}L?(?:, *\\d{1,18}L?){0,2}),? *\\)");
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
    private static final Map<String, String> KINDS = Map.of("f", "float", "i", "int", "u", "uint", "b", "uint");

    private NpyReader() {}

    public static boolean recognises(SourceFile source) {
        return source.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    public static void read(SourceFile source, ReadContext readContext, Consumer<Matrix> action) {
        if (!recognises(source) || source.bytes().length < 12) {
            throw source.fault("This is not a NumPy array, or it has been cut short.");
        }
        ByteBuffer bytes = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        long start = bytes.get(6) == 1 ? 10L + bytes.getChar(8) : 12 + Integer.toUnsignedLong(bytes.getInt(8));
        String header = source.head((int) Math.min(start, 1 << 16)).replace('"', '\'');
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Optional<BinaryType> element = type.find()
                ? BinaryType.named(KINDS.get(type.group(2)) + 8 * Integer.parseInt(type.group(3)))
                : Optional.empty();
        if (element.isEmpty() || !shape.find() || !order.find()) {
            throw source.fault(
                    "Only arrays of plain numbers with one to three dimensions are read; objects and records are not.");
        }
        double[] sizes = Arrays.stream(shape.group(1).replace("L", "").split(", *", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double entries = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
        if (entries == 0 || entries * element.get().bytes() != (double) (bytes.capacity() - start)) {
            throw source.fault("The shape (" + shape.group(1)
                    + ") is empty or does not fit the file's size; it may have been cut short.");
        }
        readContext.reserve(8 * entries);
        int count = sizes.length == 3 ? (int) sizes[0] : 1;
        int columns = sizes.length == 1 ? 1 : (int) sizes[sizes.length - 1];
        int rows = (int) (entries / count / columns);
        boolean fortran = order.group(1).equals("True");
        bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int index = 0; index < count; index++) {
            Matrix matrix = Matrix.zeros(rows, columns);
            for (int flat = 0; flat < rows * columns; flat++) {
                int place = fortran
                        ? index + count * (flat / columns + rows * (flat % columns))
                        : index * rows * columns + flat;
                matrix.values()[flat] = element.get()
                        .read(bytes.position((int) start + place * element.get().bytes()));
            }
            int number = index;
            readContext.runSkippable(
                    source.name(), 0, () -> action.accept(checked(matrix, count > 1 ? " of set " + number : "")));
        }
    }

    private static Matrix checked(Matrix matrix, String ofSet) {
        for (int flat = 0; flat < matrix.values().length; flat++) {
            if (!InputNumbers.isInRange(matrix.values()[flat])) {
                throw new Fault(
                        Fault.Code.INVALID_FILE,
                        "Row " + flat / matrix.columns() + ofSet + " holds " + matrix.values()[flat] + ". "
                                + InputNumbers.RANGE_RULE);
            }
        }
        return matrix;
    }
}
