package io.graphkin.web;

import io.graphkin.job.Job;
import io.graphkin.job.Jobs;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Jobs, their progress and their results. */
@RestController
@RequestMapping("/v1/jobs")
final class JobsController {
    private final Exchanges exchanges;
    private final Jobs jobs;
    private final JobEvents events;

    JobsController(Exchanges exchanges, Jobs jobs, JobEvents events) {
        this.exchanges = exchanges;
        this.jobs = jobs;
        this.events = events;
    }

    @PostMapping
    void submit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String key = request.getHeader("Idempotency-Key");
        exchanges.answer(request, response, exchange -> {
            Job job;
            exchange.body().startHashing();
            if (key != null && jobs.knows(key)) {
                // The body is only hashed: what it refers to may have been deleted since it was accepted.
                exchange.body().read(stream -> stream.transferTo(OutputStream.nullOutputStream()));
                job = jobs.replay(key, exchange.body().hash());
            } else {
                Jobs.Order order = exchange.readJson(jobs::read);
                job = jobs.accept(order, key, exchange.body().hash(), exchange.session());
            }
            response.setStatus(HttpStatus.ACCEPTED.value());
            response.setHeader(HttpHeaders.LOCATION, "/v1/jobs/" + job.id());
            return job;
        });
    }

    @GetMapping
    Map<String, List<Job>> newest(HttpServletRequest request) {
        return Map.of("jobs", jobs.newest(Query.of(request).allowing("limit").limit()));
    }

    @GetMapping("/{id}")
    Job one(@PathVariable String id) {
        return jobs.get(id);
    }

    @DeleteMapping("/{id}")
    ResponseEntity<Job> cancelOrDelete(@PathVariable String id) {
        return jobs.cancelOrDelete(id)
                .map(ResponseEntity::ok)
                .orElseGet(() -> ResponseEntity.noContent().build());
    }

    @GetMapping("/{id}/events")
    SseEmitter events(@PathVariable String id) {
        return events.follow(jobs.get(id));
    }

    @GetMapping("/{id}/result")
    void result(@PathVariable String id, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Job job = jobs.get(id);
        AnswerFormat format =
                AnswerFormat.negotiate(request, jobs.operation(job.operation()).answersWithTable());
        try (Exchange exchange = exchanges.openDownload(request, response)) {
            exchange.send(jobs.result(job, exchange.session()), format);
        }
    }
}
