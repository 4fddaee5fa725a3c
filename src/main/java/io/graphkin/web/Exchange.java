package io.graphkin.web;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.item.InlineFile;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.output.CsvEncoder;
import io.graphkin.format.output.JsonTableEncoder;
import io.graphkin.format.output.NpyEncoder;
import io.graphkin.format.output.TableEncoder;
import io.graphkin.operation.Download;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.Table;
import io.graphkin.operation.request.FormPart;
import io.graphkin.operation.request.FormReader;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import io.graphkin.web.server.ServerConfiguration;
import io.graphkin.web.server.SlowDownloadGuard;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.coyote.CloseNowException;
import tools.jackson.core.json.JsonWriteFeature;

/** One HTTP request with its engine session: reads the body and sends the answer. */
record Exchange(
        HttpServletRequest request,
        HttpServletResponse response,
        RequestBody body,
        Session session,
        RequestSources sources)
        implements AutoCloseable {

    private static final String WARNINGS = "Graphkin-Warnings";
    private static final int MAX_HEADER_LENGTH = 3000;

    <T> T readJson(BiFunction<JsonInput, RequestSources, T> reader) {
        return session.timings()
                .time(
                        Timings.READ,
                        () -> body.read(
                                stream -> JsonInput.read(stream, session, json -> reader.apply(json, sources))));
    }

    /** The request of an operation, from JSON or from a form. */
    Request readRequest(Operation operation) {
        return body.isForm() ? readRequest(operation, readForm()) : readJson(operation::read);
    }

    List<FormPart> readForm() {
        return session.timings().time(Timings.READ, () -> body.readForm(session));
    }

    Request readRequest(Operation operation, List<FormPart> parts) {
        return session.compute(
                Timings.READ, execution -> FormReader.read(parts, operation.fields(), sources, execution));
    }

    InlineFile readFile() {
        return session.timings().time(Timings.READ, () -> Uploads.read(request, body, session));
    }

    void send(Object answer, AnswerFormat format) throws IOException {
        if (answer instanceof Spreadsheet.Offer offer && format == AnswerFormat.CSV) {
            send(offer.rows().get(), format);
            return;
        }
        response.setContentType(format.contentType());
        response.setHeader("Server-Timing", serverTiming());
        session.endTurn();
        try {
            write(answer, format);
        } catch (Fault fault) {
            // A deadline that passes halfway is no error of the service's. This breaks the connection without logging
            // one.
            if (response.isCommitted()) {
                throw new CloseNowException(fault);
            }
            throw fault;
        }
    }

    private void write(Object answer, AnswerFormat format) throws IOException {
        var out = new SlowDownloadGuard(response.getOutputStream(), session);
        if (answer instanceof Table table) {
            response.setBufferSize(ServerConfiguration.BUFFER_BYTES);
            table.write(encoder(table, format), out, session);
        } else if (answer instanceof Spreadsheet spreadsheet) {
            response.setHeader(WARNINGS, asHeader(spreadsheet.warnings()));
            spreadsheet.writeTo(out);
        } else if (answer instanceof Download download) {
            response.setBufferSize(ServerConfiguration.BUFFER_BYTES);
            download.writeTo(out);
        } else {
            Json.MAPPER.writeValue(out, answer);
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
        response.setHeader(WARNINGS, asHeader(table.envelope().warnings()));
        if (format == AnswerFormat.CSV) {
            return new CsvEncoder(table.rowIds(), table.columnIds());
        }
        var npy = new NpyEncoder(table.rowIds().size(), table.columnIds().size(), format == AnswerFormat.NPY_FLOAT32);
        response.setContentLengthLong(npy.length());
        return npy;
    }

    /** A JSON list in ASCII, cut to what a header can hold. */
    private static String asHeader(List<String> warnings) {
        var writer = Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);
        String header = writer.writeValueAsString(warnings);
        for (int kept = warnings.size() - 1; header.length() > MAX_HEADER_LENGTH; kept--) {
            header = writer.writeValueAsString(
                    Stream.concat(warnings.stream().limit(kept), Stream.of("There are more warnings; ask for JSON."))
                            .toList());
        }
        return header;
    }

    @Override
    public void close() {
        session.close();
    }
}
