package io.graphkin.web;

import io.graphkin.format.file.ChunkedBytes;
import io.graphkin.operation.request.FormPart;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.web.server.ServerConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.tomcat.util.http.fileupload.ParameterParser;
import org.apache.tomcat.util.http.parser.HttpParser;

/**
 * Reads a {@code multipart/form-data} body (RFC 7578) into memory, claiming it as the bytes arrive. The container's own
 * reader looks at every byte and passes large parts through a temporary file, which takes five times as long.
 */
final class MultipartReader {
    private static final int MAX_PARTS = 50;
    private static final int MAX_HEADER_BYTES = 8192;
    private static final int MAX_BOUNDARY_LENGTH = 200;

    /** The limit on all the parts that are not files. */
    private static final int MAX_TEXT_BYTES = 2 << 20;

    private static final Delimiter LINE_END = new Delimiter("\r\n");

    /** A run of bytes to look for, by Horspool's algorithm, which skips most bytes unread. */
    private static final class Delimiter {
        final byte[] bytes;
        private final int[] skips = new int[256];

        Delimiter(String text) {
            bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            Arrays.fill(skips, bytes.length);
            for (int k = 0; k < bytes.length - 1; k++) {
                skips[Byte.toUnsignedInt(bytes[k])] = bytes.length - 1 - k;
            }
        }

        /** Where it first stands whole in {@code text[from..to)}, or -1. */
        int find(byte[] text, int from, int to) {
            for (int end = from + bytes.length; end <= to; end += skips[Byte.toUnsignedInt(text[end - 1])]) {
                int start = end - bytes.length;
                if (text[start] == bytes[0] && Arrays.equals(text, start, end, bytes, 0, bytes.length)) {
                    return start;
                }
            }
            return -1;
        }
    }

    private final InputStream stream;
    private final Delimiter boundary;
    private final Execution execution;
    private final byte[] buffer = new byte[ServerConfiguration.BUFFER_BYTES];
    private int position;
    private int limit;
    private long textBytes;

    private MultipartReader(InputStream stream, String boundary, Execution execution) {
        this.stream = stream;
        this.boundary = new Delimiter("\r\n--" + boundary);
        this.execution = execution;
        // The first boundary has no line end before it, unless there is a preamble.
        System.arraycopy(LINE_END.bytes, 0, buffer, 0, LINE_END.bytes.length);
        limit = LINE_END.bytes.length;
    }

    static List<FormPart> read(InputStream stream, String contentType, Execution execution) throws IOException {
        String boundary = parameters(contentType).getOrDefault("boundary", "");
        if (boundary.isEmpty() || boundary.length() > MAX_BOUNDARY_LENGTH) {
            throw malformed("its Content-Type names no usable boundary");
        }
        return new MultipartReader(stream, boundary, execution).readParts();
    }

    private List<FormPart> readParts() throws IOException {
        List<FormPart> parts = new ArrayList<>();
        copyUntil(boundary, OutputStream.nullOutputStream(), Long.MAX_VALUE);
        while (!isAtClosingDashes()) {
            if (parts.size() == MAX_PARTS) {
                throw new Fault(Fault.Code.TOO_LARGE, "The form has too many parts; put the files in a zip archive.");
            }
            parts.add(readPart(readDisposition()));
        }
        stream.transferTo(OutputStream.nullOutputStream());
        return parts;
    }

    private boolean isAtClosingDashes() throws IOException {
        while (limit - position < 2) {
            refill();
        }
        return buffer[position] == '-' && buffer[position + 1] == '-';
    }

    /** Reads the rest of the boundary's line and a part's headers, and returns the parameters of its Content-Disposition. */
    private Map<String, String> readDisposition() throws IOException {
        if (!readLine().isBlank()) {
            throw malformed("a boundary is followed by other text");
        }
        Map<String, String> disposition = Map.of();
        int length = 0;
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            length += line.length();
            if (length > MAX_HEADER_BYTES) {
                throw headersTooLong();
            } else if (line.toLowerCase(Locale.ROOT).startsWith("content-disposition:")) {
                disposition = parameters(line);
            }
        }
        return disposition;
    }

    private String readLine() throws IOException {
        var line = new ByteArrayOutputStream();
        if (!copyUntil(LINE_END, line, MAX_HEADER_BYTES)) {
            throw headersTooLong();
        }
        return line.toString(StandardCharsets.UTF_8);
    }

    private FormPart readPart(Map<String, String> disposition) throws IOException {
        String name = disposition.get("name");
        if (name == null) {
            throw malformed("a part has no name in its Content-Disposition");
        }
        String fileName = disposition.get("filename");
        var content = new ChunkedBytes(execution);
        if (!copyUntil(boundary, content, fileName == null ? MAX_TEXT_BYTES - textBytes : Long.MAX_VALUE)) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The parts that are not files may hold 2 MiB together; send the large ones as files.");
        }
        byte[] bytes = content.takeBytes();
        textBytes += fileName == null ? bytes.length : 0;
        return new FormPart(name, fileName, bytes);
    }

    /** Copies what comes before the delimiter, and moves past that. Returns false if it is more than {@code maxBytes}. */
    private boolean copyUntil(Delimiter delimiter, OutputStream out, long maxBytes) throws IOException {
        for (long copied = 0; ; refill()) {
            int found = delimiter.find(buffer, position, limit);
            // The last few bytes may be the start of a delimiter.
            int end = found >= 0 ? found : Math.max(position, limit - delimiter.bytes.length + 1);
            copied += end - position;
            if (copied > maxBytes) {
                return false;
            }
            out.write(buffer, position, end - position);
            position = found >= 0 ? found + delimiter.bytes.length : end;
            if (found >= 0) {
                return true;
            }
        }
    }

    private void refill() throws IOException {
        execution.checkpoint();
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        int count = stream.read(buffer, limit, buffer.length - limit);
        if (count < 0) {
            throw malformed("it ends before its closing boundary");
        }
        limit += count;
    }

    /** The parameters of a header by their names in lower case, as the container reads them, RFC 5987's {@code name*} included. */
    private static Map<String, String> parameters(String header) {
        var parser = new ParameterParser();
        parser.setLowerCaseNames(true);
        Map<String, String> parameters = new HashMap<>();
        try {
            parser.parse(header, ';')
                    .forEach((name, value) ->
                            parameters.put(name, value == null ? "" : HttpParser.unquote(value.strip())));
        } catch (IllegalArgumentException e) {
            throw malformed("a header has a broken encoding");
        }
        parameters.values().removeIf(Objects::isNull);
        return parameters;
    }

    private static Fault headersTooLong() {
        return new Fault(
                Fault.Code.TOO_LARGE, "The headers of a part may hold at most " + MAX_HEADER_BYTES + " bytes.");
    }

    private static Fault malformed(String cause) {
        return new Fault(Fault.Code.UNREADABLE, "The multipart body is malformed: " + cause + ".");
    }
}
