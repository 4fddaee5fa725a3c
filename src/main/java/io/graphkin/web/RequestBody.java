package io.graphkin.web;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Digest;
import io.graphkin.engine.EngineProperties;
import io.graphkin.format.file.LimitedStream;
import io.graphkin.operation.request.FormPart;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.web.server.ServerConfiguration;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A request's body, decompressed and held to the size limit. */
final class RequestBody {
    private static final String SUBJECT = "The body";

    /** Up to this size, a body may inflate by any ratio. */
    private static final long SMALL_BYTES = 1 << 24;

    /** The container's limit on the parts of a form that are not files, which it holds in memory. */
    private static final long MAX_FORM_TEXT_BYTES = 2 << 20;

    /** Reads a stream to its end. */
    interface Reading<T> {
        T read(InputStream stream) throws IOException;
    }

    private final HttpServletRequest request;
    private final long maxBytes;
    private final int maxRatio;
    private final boolean gzipped;
    private boolean read;
    private @Nullable MessageDigest digest;

    RequestBody(HttpServletRequest request, EngineProperties.Limits limits) {
        this.request = request;
        maxBytes = limits.bodySize().toBytes();
        maxRatio = limits.gzipRatio();
        String encoding = Objects.requireNonNullElse(request.getHeader(HttpHeaders.CONTENT_ENCODING), "identity")
                .toLowerCase(Locale.ROOT);
        gzipped = encoding.equals("gzip") || encoding.equals("x-gzip");
        if (!gzipped && !encoding.equals("identity")) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_ENCODING,
                    "Content-Encoding " + Fault.quote(encoding) + " is not supported; use gzip or none.");
        } else if (request.getContentLengthLong() > maxBytes) {
            throw tooLarge();
        }
    }

    <T> T read(Reading<T> reading) {
        try {
            InputStream raw = new LimitedStream(request.getInputStream(), maxBytes, SUBJECT);
            InputStream plain = gzipped ? new LimitedStream(inflating(raw), maxBytes, SUBJECT) : raw;
            T result = reading.read(digest == null ? plain : new DigestInputStream(plain, digest));
            read = request.getInputStream().isFinished();
            return result;
        } catch (IOException e) {
            String cause = gzipped ? "is not valid gzip, or did not all arrive" : "did not all arrive";
            throw new Fault(Fault.Code.UNREADABLE, "The body " + cause + " (" + e.getMessage() + ").");
        }
    }

    private InputStream inflating(InputStream raw) throws IOException {
        return new GZIPInputStream(raw, 1 << 16) {
            @Override
            public int read(byte[] buffer, int from, int length) throws IOException {
                if (inf.getBytesWritten() > Math.max(SMALL_BYTES, maxRatio * inf.getBytesRead())) {
                    throw new Fault(
                            Fault.Code.TOO_LARGE,
                            "The body inflates more than " + maxRatio + " times; send it uncompressed.");
                }
                return super.read(buffer, from, length);
            }
        };
    }

    /** Whether all of it has been taken from the connection. */
    boolean isRead() {
        return read;
    }

    boolean isForm() {
        return Objects.toString(request.getContentType(), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/");
    }

    /** The parts of a multipart body. They make its hash, since a client draws the boundary anew when it repeats a request. */
    List<FormPart> readForm(Execution execution) {
        if (gzipped) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_ENCODING,
                    "A multipart body cannot be gzipped as a whole; gzip the file in it.");
        }
        long length = request.getContentLengthLong();
        execution.reserve(3.0 * (double) (length < 0 ? MAX_FORM_TEXT_BYTES : Math.min(length, MAX_FORM_TEXT_BYTES)));
        List<FormPart> parts = new ArrayList<>();
        try {
            for (Part part : request.getParts()) {
                parts.add(readPart(part, execution));
            }
        } catch (IOException | ServletException | IllegalStateException | IllegalArgumentException e) {
            throw formFault(e);
        }
        read = true;
        return parts;
    }

    private FormPart readPart(Part part, Execution execution) throws IOException {
        execution.reserve((double) part.getSize());
        byte[] content = new byte[Math.toIntExact(part.getSize())];
        try (var stream = new DataInputStream(part.getInputStream())) {
            for (int from = 0; from < content.length; from += ServerConfiguration.BUFFER_BYTES) {
                execution.checkpoint();
                stream.readFully(content, from, Math.min(ServerConfiguration.BUFFER_BYTES, content.length - from));
            }
        }
        if (digest != null) {
            String head = List.of(part.getName(), String.valueOf(part.getSubmittedFileName()), content.length)
                    .toString();
            digest.update(head.getBytes(StandardCharsets.UTF_8));
            digest.update(content);
        }
        return new FormPart(part.getName(), part.getSubmittedFileName(), content);
    }

    /** The container tells its limits apart only by the names and messages of its exceptions. */
    private Fault formFault(Exception failure) {
        String cause = failure + " " + failure.getCause();
        if (cause.contains("FileCountLimit")) {
            return new Fault(Fault.Code.TOO_LARGE, "The form has too many parts; put the files in a zip archive.");
        } else if (cause.contains("maxPostSize")) {
            return new Fault(
                    Fault.Code.TOO_LARGE,
                    "The parts that are not files may hold 2 MiB together; send the large ones as files.");
        }
        return cause.contains("LimitExceeded")
                ? tooLarge()
                : new Fault(Fault.Code.UNREADABLE, "The multipart body is malformed or did not all arrive.");
    }

    /** Takes all of it from the connection, for its hash alone. */
    void skip(Execution execution) {
        if (isForm()) {
            readForm(execution);
        } else {
            read(stream -> stream.transferTo(OutputStream.nullOutputStream()));
        }
    }

    private Fault tooLarge() {
        return LimitedStream.tooLarge(SUBJECT, maxBytes);
    }

    /** Call it before reading, to get a {@link #hash} after. */
    void startHashing() {
        digest = Digest.newSha256();
        digest.update((request.getRequestURI() + " ").getBytes(StandardCharsets.UTF_8));
    }

    /** The SHA-256 of the path and the decompressed body. */
    String hash() {
        return HexFormat.of().formatHex(requireNonNull(digest).digest());
    }
}
