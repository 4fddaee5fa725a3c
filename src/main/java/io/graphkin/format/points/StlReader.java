package io.graphkin.format.points;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads an STL mesh, as text or binary. The format repeats a vertex for each facet, so equal vertices are merged. */
public final class StlReader {
    private static final int HEADER_BYTES = 84;
    private static final int FACET_BYTES = 50;
    private static final Set<String> WITHOUT_DATA = Set.of("facet", "outer", "endfacet", "color");

    /** A position. Its hash is mixed, since the coordinates of a regular grid would otherwise collide. */
    private record Vertex(double x, double y, double z) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Vertex that && x == that.x && y == that.y && z == that.z;
        }

        @Override
        public int hashCode() {
            long hash = HashCommon.murmurHash3(Double.doubleToLongBits(x));
            hash = HashCommon.murmurHash3(hash + Double.doubleToLongBits(y));
            return Long.hashCode(HashCommon.murmurHash3(hash + Double.doubleToLongBits(z)));
        }
    }

    private final ReadContext readContext;
    private final Map<Vertex, Integer> numbers = new HashMap<>();
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final DoubleArrayList corners = new DoubleArrayList();

    private StlReader(ReadContext readContext) {
        this.readContext = readContext;
    }

    /** A binary file has no signature and may even start with "solid", but its count of facets gives its size. */
    public static boolean isBinary(SourceFile source) {
        if (source.bytes().length < HEADER_BYTES + FACET_BYTES) {
            return false;
        }
        // Text in UTF-16 has zero bytes too, but never two in a row.
        return declaredBytes(source) == source.bytes().length
                || (source.extension().equals("stl")
                        && source.head(HEADER_BYTES + FACET_BYTES).contains("\0\0")
                        && !source.startsWith(0xFF, 0xFE)
                        && !source.startsWith(0, 0, 0xFE, 0xFF));
    }

    private static long declaredBytes(SourceFile source) {
        int facets =
                ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER_BYTES - 4);
        return HEADER_BYTES + FACET_BYTES * Integer.toUnsignedLong(facets);
    }

    public static void readBinary(SourceFile source, ReadContext readContext) {
        long end = declaredBytes(source);
        if (end > source.bytes().length || source.bytes().length - end >= FACET_BYTES) {
            throw source.fault("This binary STL file declares " + end + " bytes, but has " + source.bytes().length
                    + "; it may have been cut short.");
        }
        var reader = new StlReader(readContext);
        ByteBuffer bytes = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int start = HEADER_BYTES; start < end; start += FACET_BYTES) {
            readContext.execution().checkpoint();
            // The facet's normal comes first.
            bytes.position(start + 12);
            for (int corner = 0; corner < 3; corner++) {
                double x = bytes.getFloat();
                double y = bytes.getFloat();
                double z = bytes.getFloat();
                if (!Double.isFinite(x + y + z)) {
                    throw source.fault("Facet " + ((start - HEADER_BYTES) / FACET_BYTES + 1) + " is not finite. "
                            + InputNumbers.RANGE_RULE);
                }
                reader.addCorner(x, y, z);
            }
        }
        reader.submit(source.name());
    }

    public static void readText(Lines lines, ReadContext readContext) {
        var reader = new StlReader(readContext);
        int inFacet = 0;
        int solids = 0;
        boolean closed = false;
        while (lines.next('#')) {
            String keyword = lines.words(1, "a keyword").get(0).toLowerCase(Locale.ROOT);
            closed = keyword.equals("endsolid") || keyword.equals("end");
            if (keyword.equals("vertex")) {
                List<String> words = lines.words(4, "three coordinates");
                reader.addCorner(lines.number(words.get(1)), lines.number(words.get(2)), lines.number(words.get(3)));
                inFacet++;
            } else if (keyword.equals("solid")) {
                solids++;
            } else if (keyword.equals("endloop") || closed) {
                if (inFacet != (closed ? 0 : 3)) {
                    throw lines.fault("A facet has three vertices and then endloop, but this has " + inFacet + ".");
                }
                inFacet = 0;
            } else if (!WITHOUT_DATA.contains(keyword)) {
                throw lines.unexpected("an STL keyword such as facet or vertex");
            }
        }
        if (!closed) {
            throw lines.fault("The file ends before endsolid; it may have been cut short.");
        } else if (solids > 1) {
            readContext.warn("The " + solids + " solids of " + lines.name() + " were read as one mesh.");
        }
        reader.submit(lines.name());
    }

    private void addCorner(double x, double y, double z) {
        readContext.reserve(16);
        // Adding zero turns -0 into 0.
        int number = numbers.computeIfAbsent(new Vertex(x + 0.0, y + 0.0, z + 0.0), vertex -> {
            readContext.reserve(160);
            coordinates.addElements(coordinates.size(), new double[] {vertex.x, vertex.y, vertex.z});
            return coordinates.size() / 3 - 1;
        });
        corners.add(number);
    }

    private void submit(String fileName) {
        if (corners.isEmpty()) {
            throw new Fault(Fault.Code.INVALID_FILE, "The mesh has no facets.");
        }
        Mesh mesh = Mesh.of(coordinates, readContext);
        for (int first = 0; first < corners.size(); first += 3) {
            mesh.addFace(Arrays.copyOfRange(corners.elements(), first, first + 3));
        }
        mesh.addAsItem(fileName);
    }
}
