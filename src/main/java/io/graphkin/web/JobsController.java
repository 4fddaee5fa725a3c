package io.graphkin.web;

import io.graphkin.format.json.JsonInput;
import io.graphkin.job.Job;
import io.graphkin.job.JobIntake;
import io.graphkin.job.Jobs;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.web.access.Caller;
import io.graphkin.web.server.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
        accept(intake::read, request, response);
    }

    @PostMapping("/v1/models")
    void fit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation fit = operations.get("fit");
        accept((json, sources) -> new JobIntake.Submission(fit, fit.read(json, sources), ""), request, response);
    }

    @PostMapping("/v1/collections/{name}/indexes")
    void index(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation index = operations.get("index");
        accept(
                (json, sources) -> new JobIntake.Submission(
                        index, index.read(json, sources).inCollection(name), ""),
                request,
                response);
    }

    private void accept(
            BiFunction<JsonInput, RequestSources, JobIntake.Submission> reader,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Caller caller = Caller.current();
        var sender = new JobIntake.Sender(caller.name(), request.getHeader(IDEMPOTENCY_KEY));
        exchanges.answer(request, response, exchange -> {
            Job job;
            exchange.body().startHashing();
            if (intake.isRepeat(sender)) {
                // The body is only hashed: what it refers to may have been deleted since it was accepted.
                exchange.body().read(stream -> stream.transferTo(OutputStream.nullOutputStream()));
                job = intake.replay(sender, exchange.body().hash());
            } else {
                JobIntake.Submission submission = exchange.readJson(reader);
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
    Map<String, List<Job>> newest(HttpServletRequest request) {
        return Map.of(
                "jobs", jobs.newest(QueryString.of(request).allowing("limit").limit()));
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
        AnswerFormat format =
                AnswerFormat.negotiate(request, operations.get(job.operation()).answersWithTable());
        try (Exchange exchange = exchanges.openDownload(request, response)) {
            exchange.send(jobs.result(job, exchange.session()), format);
        }
    }
}
