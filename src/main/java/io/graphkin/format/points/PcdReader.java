package io.graphkin.format.points;

import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the Point Cloud Library's PCD format: text, binary or compressed. */
public final class PcdReader {
    private static final int MAX_HEADER_LENGTH = 1 << 16;
    private static final Pattern BINARY_DATA = Pattern.compile("(?im)^DATA ++binary\\w*+ *+\\r?\\n");

    private final PcdHeader header;
    private final ReadContext readContext;
    private final int[] chosen;
    private final int dimension;
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private int missing;

    private PcdReader(Lines lines, ReadContext readContext) {
        this.readContext = readContext;
        header = PcdHeader.read(lines);
        List<String> names = header.fields().stream().map(PcdHeader.Field::name).toList();
        chosen = readContext
                .options()
                .listedFields(ReadOption.FEATURES, names)
                .orElseGet(() -> Stream.of("x", "y", "z")
                        .mapToInt(names::indexOf)
                        .filter(field -> field >= 0)
                        .toArray());
        if (chosen.length == 0) {
            throw lines.fault("The points have no x, y and z; name their coordinates with the option features.");
        }
        dimension = Arrays.stream(chosen)
                .map(field -> header.fields().get(field).count())
                .sum();
        List<String> used = Arrays.stream(chosen).mapToObj(names::get).toList();
        readContext.options().recordChoice(ReadOption.FEATURES, String.join(",", used));
        readContext.warnIgnored(
                "fields",
                names.stream()
                        .filter(name -> !used.contains(name) && !name.equals("_"))
                        .toList());
    }

    public static boolean isBinary(SourceFile source) {
        String head = source.head(4096);
        return head.contains("FIELDS ") && BINARY_DATA.matcher(head).find();
    }

    public static void read(SourceFile source, ReadContext readContext) {
        String head = source.head(MAX_HEADER_LENGTH);
        Matcher data = BINARY_DATA.matcher(head);
        int bodyStart = data.find() ? data.end() : 0;
        Lines lines = bodyStart > 0
                ? new Lines(source.name(), head.substring(0, bodyStart), readContext.execution())
                : readContext.lines(source);
        var reader = new PcdReader(lines, readContext);
        if (reader.header.encoding().equals("ascii")) {
            reader.readText(lines);
        } else if (bodyStart == 0) {
            throw source.fault("The file declares binary data, but has been saved as text.");
        } else {
            try {
                reader.readBinary(ByteBuffer.wrap(source.bytes())
                        .position(bodyStart)
                        .slice()
                        .order(ByteOrder.LITTLE_ENDIAN));
            } catch (BufferUnderflowException e) {
                throw source.fault("The file ends before all the points that it declares; it may have been cut short.");
            }
        }
        if (reader.missing > 0) {
            readContext.warn(source.name() + ": " + reader.missing
                    + " points are NaN, which marks no measurement, and were left out.");
        }
        var points = new Matrix(
                reader.coordinates.size() / reader.dimension, reader.dimension, reader.coordinates.toDoubleArray());
        readContext.addRecord(source.name(), 0, execution -> Item.of(new PointSet(points)));
    }

    private void readText(Lines lines) {
        long width = header.valuesBefore(header.fields().size());
        long[] starts = Arrays.stream(chosen).mapToLong(header::valuesBefore).toArray();
        for (int point = 0; point < header.points(); point++) {
            lines.require('#', () -> "all " + header.points() + " points");
            readContext.runSkippable(lines.name(), lines.number(), () -> {
                List<String> words = lines.words();
                if (words.size() != width) {
                    throw lines.unexpected(width + " values");
                }
                addPoint((field, k) -> {
                    String word = words.get((int) starts[field] + k);
                    return word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan")
                            ? Double.NaN
                            : lines.number(word);
                });
            });
        }
        if (lines.next('#')) {
            throw lines.fault("There are more points than the header declares.");
        }
    }

    /** Plain data comes point by point, and compressed data field by field. */
    private void readBinary(ByteBuffer stored) {
        long stride = header.bytesBefore(header.fields().size());
        double length = (double) stride * header.points();
        boolean compressed = header.encoding().equals("binary_compressed");
        if (length > (compressed ? Lzf.MAX_RATIO : 1.0) * stored.remaining()) {
            throw new BufferUnderflowException();
        } else if (compressed && (stored.getInt() < 0 || stored.getInt() != length)) {
            throw new Fault(Fault.Code.INVALID_FILE, "The size of the compressed data does not fit the header.");
        }
        ByteBuffer body = compressed
                ? ByteBuffer.wrap(Lzf.unpack(stored, (int) length, readContext.execution()))
                        .order(ByteOrder.LITTLE_ENDIAN)
                : stored;
        long[] starts = Arrays.stream(chosen).mapToLong(header::bytesBefore).toArray();
        IntStream.range(0, header.points())
                .forEach(point -> addPoint((index, k) -> {
                    PcdHeader.Field field = header.fields().get(chosen[index]);
                    long start = compressed
                            ? starts[index] * header.points() + point * field.bytes()
                            : starts[index] + point * stride;
                    return field.type()
                            .read(body.position((int) start + k * field.type().bytes()));
                }));
    }

    /** The values of one point. */
    private interface Values {
        /** The k-th value of the chosen field with this index. */
        double get(int index, int k);
    }

    private void addPoint(Values values) {
        readContext.execution().checkpoint();
        readContext.reserve(24.0 * dimension);
        double[] point = new double[dimension];
        int axis = 0;
        for (int index = 0; index < chosen.length; index++) {
            for (int k = 0; k < header.fields().get(chosen[index]).count(); k++) {
                point[axis++] = values.get(index, k);
            }
        }
        if (Arrays.stream(point).anyMatch(Double::isNaN)) {
            missing++;
        } else if (Arrays.stream(point).allMatch(InputNumbers::isInRange)) {
            coordinates.addElements(coordinates.size(), point);
        } else {
            throw new Fault(
                    Fault.Code.INVALID_FILE,
                    "Point " + (coordinates.size() / dimension + missing + 1) + " is out of range. "
                            + InputNumbers.RANGE_RULE);
        }
    }
}
