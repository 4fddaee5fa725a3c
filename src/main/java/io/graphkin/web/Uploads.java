package io.graphkin.web;

import io.graphkin.engine.Session;
import io.graphkin.format.file.LimitedStream;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.item.InlineFile;
import io.graphkin.support.Fault;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads the file that a request carries, as its whole body or as a multipart form, with the options for it. */
final class Uploads {
    private static final String FILENAME = "filename";
    private static final int MAX_FIELD_LENGTH = 1 << 16;

    /** The container's limit on the fields that are not files. */
    private static final long MAX_FORM_BYTES = 2 << 20;

    private Uploads() {}

    static InlineFile read(HttpServletRequest request, RequestBody body, Session session) {
        Map<String, String> options =
                new LinkedHashMap<>(QueryString.of(request).values());
        boolean multipart = Objects.toString(request.getContentType(), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/");
        SourceFile file = multipart
                ? readForm(request, body, options, session)
                : body.read(stream -> SourceFile.read(SourceFile.UNNAMED, stream, session));
        String name = Objects.requireNonNullElse(options.remove(FILENAME), file.name());
        // Folders are the caller's own business, and would only end up in ids.
        name = new SourceFile(name, file.bytes()).baseName();
        return new InlineFile(name.isBlank() ? SourceFile.UNNAMED : name, file.bytes(), options);
    }

    /** The form's other fields are added to {@code options}. */
    private static SourceFile readForm(
            HttpServletRequest request, RequestBody body, Map<String, String> options, Session session) {
        if (body.isGzipped()) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_ENCODING,
                    "A multipart body cannot be gzipped as a whole; gzip the file in it.");
        }
        // The container keeps the files on disk, but the other fields in memory, as bytes and as text.
        long length = request.getContentLengthLong();
        session.reserve(3.0 * (double) (length < 0 ? MAX_FORM_BYTES : Math.min(length, MAX_FORM_BYTES)));
        List<SourceFile> files = new ArrayList<>();
        try {
            for (Part part : request.getParts()) {
                try (InputStream content = part.getInputStream()) {
                    if (part.getSubmittedFileName() != null || part.getName().equals("file")) {
                        files.add(SourceFile.read(Objects.toString(part.getSubmittedFileName(), ""), content, session));
                    } else {
                        options.put(
                                part.getName(),
                                new String(
                                        new LimitedStream(content, MAX_FIELD_LENGTH, "A form field").readAllBytes(),
                                        StandardCharsets.UTF_8));
                    }
                }
            }
        } catch (IOException | ServletException | IllegalStateException | IllegalArgumentException e) {
            boolean tooLarge = String.valueOf(e.getCause()).contains("LimitExceeded");
            throw tooLarge
                    ? body.tooLarge()
                    : new Fault(Fault.Code.UNREADABLE, "The multipart body is malformed or did not all arrive.");
        }
        if (files.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "The form must hold one file, not " + files.size() + "; put several in a zip archive.");
        }
        return files.get(0);
    }
}
