package io.graphkin.web;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Digest;
import io.graphkin.engine.EngineProperties;
import io.graphkin.format.file.LimitedStream;
import io.graphkin.operation.request.FormPart;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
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
        return readUnhashed(stream -> reading.read(digest == null ? stream : new DigestInputStream(stream, digest)));
    }

    private <T> T readUnhashed(Reading<T> reading) {
        try {
            InputStream raw = new LimitedStream(request.getInputStream(), maxBytes, SUBJECT);
            InputStream plain = gzipped ? new LimitedStream(inflating(raw), maxBytes, SUBJECT) : raw;
            T result = reading.read(plain);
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
        List<FormPart> parts =
                readUnhashed(stream -> MultipartReader.read(stream, request.getContentType(), execution));

        for (int index = 0; digest != null && index < parts.size(); index++) {
            FormPart part = parts.get(index);
            String head = List.of(part.name(), String.valueOf(part.fileName()), part.content().length)
                    .toString();
            digest.update(head.getBytes(StandardCharsets.UTF_8));
            digest.update(part.content());
        }
        return parts;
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
