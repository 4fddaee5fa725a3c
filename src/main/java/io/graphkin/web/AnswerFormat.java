package io.graphkin.web;

import io.graphkin.operation.Operation;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** The formats that an answer can take. */
@SuppressWarnings("ImmutableEnumChecker")
enum AnswerFormat {
    JSON("application/json"),
    NPY("application/x-npy"),
    NPY_FLOAT32("application/x-npy;dtype=float32"),
    CSV("text/csv;charset=UTF-8"),
    JSON_LINES("application/x-ndjson"),
    ZIP("application/zip");

    private final MediaType type;

    AnswerFormat(String type) {
        this.type = MediaType.parseMediaType(type);
    }

    String contentType() {
        return type.toString();
    }

    /** The format that the request prefers, before any work is done for it. */
    static AnswerFormat negotiate(HttpServletRequest request, Operation operation) {
        if (operation.answersWithTable()) {
            return negotiate(request, List.of(JSON, NPY, CSV));
        }
        return negotiate(request, operation.offersSpreadsheet() ? List.of(JSON, CSV) : List.of(JSON));
    }

    /** An export is never refused for its {@code Accept}, since clients send that of JSON. */
    static AnswerFormat ofExport(HttpServletRequest request) {
        return preferred(request, List.of(JSON_LINES, CSV)).orElse(JSON_LINES);
    }

    static AnswerFormat negotiate(HttpServletRequest request, List<AnswerFormat> offered) {
        return preferred(request, offered).orElseThrow(() -> notAcceptable(offered));
    }

    private static Optional<AnswerFormat> preferred(HttpServletRequest request, List<AnswerFormat> offered) {
        String accept = String.join(",", Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        try {
            return MediaType.parseMediaTypes(accept.isBlank() ? "*/*" : accept).stream()
                    .filter(wanted -> wanted.getQualityValue() > 0)
                    .sorted(Comparator.comparingDouble(MediaType::getQualityValue)
                            .thenComparing(MediaType::isConcrete)
                            .reversed())
                    .flatMap(wanted -> offered.stream()
                            .filter(format -> wanted.includes(format.type))
                            .map(format -> format.withDtype(wanted.getParameter("dtype"))))
                    .findFirst();
        } catch (InvalidMediaTypeException e) {
            return Optional.empty();
        }
    }

    private AnswerFormat withDtype(@Nullable String dtype) {
        String name = dtype == null || this != NPY ? "float64" : dtype.replace("\"", "");
        if (!name.equals("float64") && !name.equals("float32")) {
            throw new Fault(
                    Fault.Code.NOT_ACCEPTABLE,
                    "The dtype in Accept must be float64 or float32, not " + Fault.quote(name) + ".");
        }
        return name.equals("float32") ? NPY_FLOAT32 : this;
    }

    private static Fault notAcceptable(List<AnswerFormat> offered) {
        String types = offered.stream()
                .map(format -> format.type.getType() + "/" + format.type.getSubtype())
                .collect(Collectors.joining(", "));
        return new Fault(Fault.Code.NOT_ACCEPTABLE, "Accept names no format that this route offers: " + types + ".");
    }
}
