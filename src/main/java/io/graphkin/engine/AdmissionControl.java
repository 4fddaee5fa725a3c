package io.graphkin.engine;

import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;

/**
 * Decides what the replica takes on: how many requests, how much memory, and which large requests run now.
 *
 * <p>Large requests run a few at a time and queue in order, so that under overload the first ones finish instead of
 * all missing their deadlines. They may fill only half the places, which leaves the rest to small ones.
 */
final class AdmissionControl {
    /** Requests forecast to take longer than this count as large. */
    private static final double LARGE_NANOS = 50e6;

    private static final int LARGE_PER_WORKER = 2;
    private static final long POLL_MILLIS = 20;

    private final int maxRequests;
    private final int maxRunning;

    private final double maxBytes;
    private final Deque<Session> queue = new ArrayDeque<>();
    private int requests;
    private int running;
    private long claimedBytes;

    AdmissionControl(EngineProperties.Limits limits, int workers) {
        maxRequests = limits.requests();
        maxRunning = LARGE_PER_WORKER * workers;

        maxBytes = (double) limits.memoryBytes();
    }

    static boolean isLarge(Workload workload) {
        return workload.nanos() > LARGE_NANOS;
    }

    synchronized Optional<Fault> refusal() {
        return requests == maxRequests
                ? Optional.of(busy("has " + requests + " requests in progress"))
                : Optional.empty();
    }

    synchronized void enter() {
        refusal().ifPresent(fault -> {
            throw fault;
        });
        requests++;
    }

    synchronized void leave(long bytes, boolean wasRunning) {
        requests--;
        running -= wasRunning ? 1 : 0;
        claimedBytes -= bytes;
        notifyAll();
    }

    /** Throws if a request could not have this much memory even on an idle replica. */
    void requirePossible(double bytes) {
        if (bytes > maxBytes) {
            String need = String.format(
                    Locale.ROOT,
                    "at least %.0f MiB of memory, and the limit is %.0f MiB",
                    Math.ceil(bytes / 0x1p20),
                    maxBytes / 0x1p20);
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "The request is too large: it needs " + need
                            + ". Split it or give the service a larger heap; a matrix needs less as a job (/v1/jobs).");
        }
    }

    synchronized void claim(long bytes) {
        if (!fits(bytes)) {
            throw busy("has lent its memory to other requests");
        }
        claimedBytes += bytes;
    }

    private boolean fits(long bytes) {
        return (double) (claimedBytes + bytes) <= maxBytes;
    }

    /** Waits until a large request may run, and claims its memory. */
    synchronized void awaitTurn(Session session, long bytes) {
        if (running + queue.size() >= maxRequests / 2) {
            throw busy("has " + (running + queue.size()) + " large requests in progress");
        }
        queue.addLast(session);
        try {
            // Waiting for memory makes sense only while a running request is going to free some.
            while (!session.equals(queue.peekFirst()) || running >= maxRunning || (running > 0 && !fits(bytes))) {
                wait(POLL_MILLIS);
                session.check(System.nanoTime());
            }
            claim(bytes);
            running++;
        } catch (InterruptedException e) {
            throw Session.interrupted();
        } finally {
            queue.remove(session);
            notifyAll();
        }
    }

    private static Fault busy(String state) {
        return new Fault(Fault.Code.BUSY, "The service " + state + "; try again shortly.");
    }

    synchronized int requests() {
        return requests;
    }

    synchronized int waiting() {
        return queue.size();
    }

    synchronized double claimedBytes() {
        return (double) claimedBytes;
    }
}
