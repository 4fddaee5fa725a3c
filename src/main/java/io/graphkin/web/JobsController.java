package io.graphkin.web;

import io.graphkin.job.Job;
import io.graphkin.job.JobCursor;
import io.graphkin.job.JobIntake;
import io.graphkin.job.Jobs;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.request.FormPart;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.web.access.Caller;
import io.graphkin.web.server.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Jobs, their progress and their results. */
@RestController
final class JobsController {
    private static final String IDEMPOTENCY_KEY = "Idempotency-Key";

    private final Exchanges exchanges;
    private final OperationRegistry operations;
    private final JobIntake intake;
    private final Jobs jobs;
    private final JobEvents events;

    JobsController(Exchanges exchanges, OperationRegistry operations, JobIntake intake, Jobs jobs, JobEvents events) {
        this.exchanges = exchanges;
        this.operations = operations;
        this.intake = intake;
        this.jobs = jobs;
        this.events = events;
    }

    @PostMapping("/v1/jobs")
    void submit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        accept(
                exchange -> exchange.body().isForm() ? readForm(exchange) : exchange.readJson(intake::read),
                request,
                response);
    }

    /** In a form, the part {@code operation} names the operation, and the others are its fields. */
    private JobIntake.Submission readForm(Exchange exchange) {
        Map<Boolean, List<FormPart>> parts = exchange.readForm().stream()
                .collect(Collectors.partitioningBy(part -> part.name().equals("operation")));
        List<FormPart> named = parts.getOrDefault(true, List.of());
        String name = named.size() == 1 ? named.get(0).text() : "";
        if (!operations.names().contains(name)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A form for a job needs one part named operation. "
                            + Names.unknown("operation", name, operations.names()),
                    "/operation");
        }
        Operation operation = operations.get(name);
        return new JobIntake.Submission(
                operation, exchange.readRequest(operation, parts.getOrDefault(false, List.of())), "");
    }

    @PostMapping("/v1/models")
    void fit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation fit = operations.get("fit");
        accept(exchange -> new JobIntake.Submission(fit, exchange.readRequest(fit), ""), request, response);
    }

    @PostMapping("/v1/collections/{name}/indexes")
    void index(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation index = operations.get("index");
        accept(
                exchange -> new JobIntake.Submission(
                        index, exchange.readRequest(index).inCollection(name), ""),
                request,
                response);
    }

    private void accept(
            Function<Exchange, JobIntake.Submission> reader, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Caller caller = Caller.current();
        var sender = new JobIntake.Sender(caller.name(), request.getHeader(IDEMPOTENCY_KEY));
        exchanges.answer(request, response, exchange -> {
            Job job;
            exchange.body().startHashing();
            if (intake.isRepeat(sender)) {
                // The body is only hashed: what it refers to may have been deleted since it was accepted.
                exchange.body().skip(exchange.session());
                job = intake.replay(sender, exchange.body().hash());
            } else {
                JobIntake.Submission submission = reader.apply(exchange);
                if (submission.operation().writes()) {
                    caller.requireWrite();
                }
                job = intake.accept(submission, sender, exchange.body().hash(), exchange.session());
            }
            response.setStatus(HttpStatus.ACCEPTED.value());
            response.setHeader(HttpHeaders.LOCATION, Routes.publicPath(request, "/v1/jobs/" + job.id()));
            return job;
        });
    }

    @GetMapping("/v1/jobs")
    Map<String, Object> newest(HttpServletRequest request) {
        QueryString query = QueryString.of(request).allowing("limit", "after");
        Optional<JobCursor> after =
                Optional.ofNullable(query.values().get("after")).map(JobCursor::parse);
        return Pages.of(
                "jobs",
                jobs.newest(query.limit() + 1, after),
                query.limit(),
                job -> JobCursor.of(job).text());
    }

    @GetMapping("/v1/jobs/{id}")
    Job one(@PathVariable String id) {
        return jobs.get(id);
    }

    @DeleteMapping("/v1/jobs/{id}")
    ResponseEntity<Job> cancelOrDelete(@PathVariable String id, HttpServletRequest request) {
        Caller caller = Caller.current();
        if (!jobs.isOwnedBy(id, caller.name())) {
            caller.requireWrite();
        }
        return jobs.cancelOrDelete(id, request.getHeader(IDEMPOTENCY_KEY))
                .map(ResponseEntity::ok)
                .orElseGet(() -> ResponseEntity.noContent().build());
    }

    @GetMapping("/v1/jobs/{id}/events")
    SseEmitter events(@PathVariable String id) {
        return events.follow(jobs.get(id));
    }

    @GetMapping("/v1/jobs/{id}/result")
    void result(@PathVariable String id, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Job job = jobs.get(id);
        AnswerFormat format = AnswerFormat.negotiate(request, operations.get(job.operation()));
        try (Exchange exchange = exchanges.openDownload(request, response)) {
            boolean rows = format == AnswerFormat.CSV
                    && operations.get(job.operation()).offersSpreadsheet();
            exchange.send(
                    rows ? jobs.spreadsheet(job, exchange.session()) : jobs.result(job, exchange.session()), format);
        }
    }
}
