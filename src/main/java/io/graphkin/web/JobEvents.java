package io.graphkin.web;

import io.graphkin.format.json.Json;
import io.graphkin.job.Job;
import io.graphkin.job.Jobs;
import io.graphkin.support.DaemonThreads;
import io.graphkin.support.Fault;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Sends jobs' progress as server-sent events. A job may run on any replica, so one thread polls the database. */
@Component
final class JobEvents {
    private static final long POLL_MILLIS = 250;

    /** Proxies close quiet connections, and only a write shows that a follower has gone. */
    private static final int POLLS_PER_KEEP_ALIVE = 60;

    private static final int MAX_FOLLOWERS = 500;

    private final Jobs jobs;

    /** Each follower, with the last state that it was sent. */
    private final Map<SseEmitter, Job> followers = new ConcurrentHashMap<>();

    private final ScheduledExecutorService poller =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("graphkin-job-events"));

    /** A write blocks while its reader stalls, so each has a thread, and a follower at most one write at a time. */
    private final ExecutorService writers = Executors.newCachedThreadPool(DaemonThreads.named("graphkin-job-event"));

    private final Set<SseEmitter> writing = ConcurrentHashMap.newKeySet();

    private final Future<?> polling;
    private int polls;

    JobEvents(Jobs jobs) {
        this.jobs = jobs;
        polling = poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Sends the job now and at every change, and closes the stream once it has ended. */
    SseEmitter follow(Job job) {
        if (followers.size() >= MAX_FOLLOWERS) {
            throw new Fault(
                    Fault.Code.BUSY, "The service has " + MAX_FOLLOWERS + " event streams open; poll the job instead.");
        }
        var emitter = new SseEmitter(0L);
        emitter.onCompletion(() -> followers.remove(emitter));
        try {
            send(emitter, job);
        } catch (IOException e) {
            emitter.complete();
        }
        return emitter;
    }

    private void send(SseEmitter emitter, Job job) throws IOException {
        emitter.send(SseEmitter.event().data(Json.MAPPER.writeValueAsBytes(job)));
        if (job.hasEnded()) {
            followers.remove(emitter);
            emitter.complete();
        } else {
            followers.put(emitter, job);
        }
    }

    private void poll() {
        boolean keepAlive = ++polls % POLLS_PER_KEEP_ALIVE == 0;
        Map<String, Job> current = new HashMap<>();
        followers.forEach((emitter, last) -> {
            try {
                Job job = current.computeIfAbsent(last.id(), jobs::get);
                if ((keepAlive || !job.equals(last)) && writing.add(emitter)) {
                    writers.execute(() -> update(emitter, last, job));
                }
            } catch (RuntimeException jobOrDatabaseGone) {
                // A client that connects again is told which.
                followers.remove(emitter);
                writers.execute(emitter::complete);
            }
        });
    }

    private void update(SseEmitter emitter, Job last, Job job) {
        try {
            if (job.equals(last)) {
                emitter.send(SseEmitter.event().comment(""));
            } else {
                send(emitter, job);
            }
        } catch (IOException | IllegalStateException gone) {
            followers.remove(emitter);
        } finally {
            writing.remove(emitter);
        }
    }

    /** Open streams would hold up a graceful shutdown. */
    @EventListener(ContextClosedEvent.class)
    void close() {
        polling.cancel(false);
        poller.shutdown();
        followers.keySet().forEach(SseEmitter::complete);
    }
}
