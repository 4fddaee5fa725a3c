package io.graphkin.web;

import io.graphkin.format.json.JsonInput;
import io.graphkin.job.Job;
import io.graphkin.job.Jobs;
import io.graphkin.operation.Operation;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.web.access.Caller;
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
    private final Exchanges exchanges;
    private final OperationRegistry operations;
    private final Jobs jobs;
    private final JobEvents events;

    JobsController(Exchanges exchanges, OperationRegistry operations, Jobs jobs, JobEvents events) {
        this.exchanges = exchanges;
        this.operations = operations;
        this.jobs = jobs;
        this.events = events;
    }

    @PostMapping("/v1/jobs")
    void submit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        accept(jobs::read, request, response);
    }

    @PostMapping("/v1/models")
    void fit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation fit = operations.get("fit");
        accept((json, sources) -> new Jobs.Submission(fit, fit.read(json, sources), ""), request, response);
    }

    @PostMapping("/v1/collections/{name}/indexes")
    void index(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Operation index = operations.get("index");
        accept(
                (json, sources) ->
                        new Jobs.Submission(index, index.read(json, sources).inCollection(name), ""),
                request,
                response);
    }

    private void accept(
            BiFunction<JsonInput, RequestSources, Jobs.Submission> reader,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String key = request.getHeader("Idempotency-Key");
        exchanges.answer(request, response, exchange -> {
            Job job;
            exchange.body().startHashing();
            if (key != null && jobs.knows(key)) {
                // The body is only hashed: what it refers to may have been deleted since it was accepted.
                exchange.body().read(stream -> stream.transferTo(OutputStream.nullOutputStream()));
                job = jobs.replay(key, exchange.body().hash());
            } else {
                Jobs.Submission submission = exchange.readJson(reader);
                Caller caller = Caller.current();
                if (submission.operation().writes()) {
                    caller.requireWrite();
                }
                job = jobs.accept(
                        submission, caller.name(), key, exchange.body().hash(), exchange.session());
            }
            response.setStatus(HttpStatus.ACCEPTED.value());
            response.setHeader(HttpHeaders.LOCATION, "/v1/jobs/" + job.id());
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
    ResponseEntity<Job> cancelOrDelete(@PathVariable String id) {
        Caller caller = Caller.current();
        if (!jobs.isOwnedBy(id, caller.name())) {
            caller.requireWrite();
        }
        return jobs.cancelOrDelete(id)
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
