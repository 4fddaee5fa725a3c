package io.graphkin.web;

import io.graphkin.operation.Download;
import io.graphkin.store.database.EmbeddedDatabase;
import io.graphkin.support.Fault;
import io.graphkin.web.access.Caller;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A backup of the embedded database, made while the service runs. */
@RestController
final class BackupController {
    private final Exchanges exchanges;
    private final Optional<EmbeddedDatabase> database;

    BackupController(Exchanges exchanges, Optional<EmbeddedDatabase> database) {
        this.exchanges = exchanges;
        this.database = database;
    }

    @GetMapping("/v1/backup")
    void download(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Caller.current().requireWrite();
        EmbeddedDatabase embedded = database.orElseThrow(() -> new Fault(
                Fault.Code.CONFLICT, "This service keeps its data in a database server; back that up with pg_dump."));
        try (Exchange exchange = exchanges.openDownload(request, response)) {
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"graphkin-backup.zip\"");
            exchange.send((Download) embedded.backup()::writeTo, AnswerFormat.ZIP);
        }
    }
}
