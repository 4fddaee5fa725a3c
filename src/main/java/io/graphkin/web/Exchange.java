package io.graphkin.web;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.engine.operation.Table;
import io.graphkin.format.file.Source;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.table.CsvEncoder;
import io.graphkin.format.table.JsonTableEncoder;
import io.graphkin.format.table.NpyEncoder;
import io.graphkin.format.table.TableEncoder;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.springframework.web.servlet.HandlerMapping;
import tools.jackson.core.json.JsonWriteFeature;

/** One HTTP request with its engine session: reads the body and sends the answer. */
record Exchange(HttpServletRequest request, HttpServletResponse response, Body body, Session session)
        implements AutoCloseable {
    /** Answers up to this size go out in one piece, with a length. */
    private static final int BUFFER_BYTES = 1 << 16;

    /** The pattern of the route that a request matched. */
    static String route(HttpServletRequest request) {
        return String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
    }

    <T> T readJson(Function<JsonInput, T> reader) {
        return session.timings().time(Timings.READ, () -> body.read(stream -> JsonInput.read(stream, session, reader)));
    }

    Source readFile() {
        String name = query("filename").orElse("upload");
        return session.timings().time(Timings.READ, () -> body.read(stream -> Source.read(name, stream, session)));
    }

    /** The servlet's own parameters are not used: with curl's default content type they would eat the body. */
    private Optional<String> query(String name) {
        try {
            return Arrays.stream(Objects.requireNonNullElse(request.getQueryString(), "")
                            .split("&", -1))
                    .filter(pair -> pair.startsWith(name + "="))
                    .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                    .findFirst();
        } catch (IllegalArgumentException e) {
            throw new Fault(Fault.Code.UNREADABLE, "The query string has a broken percent escape.");
        }
    }

    void send(Object answer, AnswerFormat format) throws IOException {
        response.setContentType(format.contentType());
        response.setHeader("Server-Timing", serverTiming());
        if (answer instanceof Table table) {
            response.setBufferSize(BUFFER_BYTES);
            table.write(encoder(table, format), response.getOutputStream(), session);
        } else {
            Json.MAPPER.writeValue(response.getOutputStream(), answer);
        }
    }

    private String serverTiming() {
        var header = new StringJoiner(", ");
        session.timings()
                .nanosByPhase()
                .forEach((phase, nanos) -> header.add(phase + ";dur=" + BigDecimal.valueOf(nanos / 1000, 3)));
        return header.toString();
    }

    /** NPY and CSV have no place for what JSON says beside the numbers, so it goes into headers. */
    private TableEncoder encoder(Table table, AnswerFormat format) {
        if (format == AnswerFormat.JSON) {
            return new JsonTableEncoder(table.envelope(), table.field());
        }
        response.setHeader(
                "Graphkin-Unconverged", String.valueOf(table.envelope().unconverged()));
        response.setHeader(
                "Graphkin-Warnings",
                Json.MAPPER
                        .writer()
                        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .writeValueAsString(table.envelope().warnings()));
        if (format == AnswerFormat.CSV) {
            return new CsvEncoder(table.rowIds(), table.columnIds());
        }
        var npy = new NpyEncoder(table.rowIds().size(), table.columnIds().size());
        response.setContentLengthLong(npy.length());
        return npy;
    }

    @Override
    public void close() {
        session.close();
    }
}
