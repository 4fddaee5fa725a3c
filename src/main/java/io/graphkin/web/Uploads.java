package io.graphkin.web;

import io.graphkin.engine.Session;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.item.InlineFile;
import io.graphkin.operation.request.FormPart;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the file that a request carries, as its whole body or as a multipart form, with the options for it. */
final class Uploads {
    private static final String FILENAME = "filename";

    private Uploads() {}

    static InlineFile read(HttpServletRequest request, RequestBody body, Session session) {
        Map<String, String> options =
                new LinkedHashMap<>(QueryString.of(request).values());
        SourceFile file = body.isForm()
                ? onlyFile(body.readForm(session), options)
                : body.read(stream -> SourceFile.read(SourceFile.UNNAMED, stream, session));
        String name = Objects.requireNonNullElse(options.remove(FILENAME), file.name());
        return InlineFile.uploaded(name, file.bytes(), options);
    }

    /** The form's other fields are added to {@code options}. */
    private static SourceFile onlyFile(List<FormPart> parts, Map<String, String> options) {
        List<SourceFile> files = new ArrayList<>();
        for (FormPart part : parts) {
            if (part.fileName() != null || part.name().equals("file")) {
                files.add(new SourceFile(Objects.toString(part.fileName(), ""), part.content()));
            } else {
                options.put(part.name(), part.text());
            }
        }
        if (files.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "The form must hold one file, not " + files.size() + "; put several in a zip archive.");
        }
        return files.get(0);
    }
}
