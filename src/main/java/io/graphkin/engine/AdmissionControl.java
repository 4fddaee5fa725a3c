package io.graphkin.engine;

import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongConsumer;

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
    private final LongConsumer makeRoom;
    private final Deque<Session> queue = new ArrayDeque<>();
    private int requests;
    private int running;
    private long claimedBytes;

    /** {@code makeRoom} is told of the claimed memory whenever that grows. */
    AdmissionControl(EngineProperties.Limits limits, int workers, LongConsumer makeRoom) {
        this.makeRoom = makeRoom;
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
                    "The request is too large: it needs " + need + ". Split it, or give the service a larger heap.");
        }
    }

    synchronized void claim(long bytes) {
        if (!fits(bytes)) {
            throw busy("has lent its memory to other requests");
        }
        claimedBytes += bytes;
        makeRoom.accept(claimedBytes);
    }

    synchronized void unclaim(long bytes) {
        claimedBytes -= bytes;
        notifyAll();
    }

    private boolean fits(long bytes) {
        return (double) (claimedBytes + bytes) <= maxBytes;
    }

    /** Lets a large request run and claims its memory, if that needs no wait. */
    synchronized boolean tryStart(long bytes) {
        return queue.isEmpty() && start(bytes);
    }

    private boolean start(long bytes) {
        // Waiting for memory makes sense only while a running request is going to free some.
        if (running >= maxRunning || (running > 0 && !fits(bytes))) {
            return false;
        }
        claim(bytes);
        running++;
        return true;
    }

    /** Waits until a large request may run, and claims its memory. Throws if that takes more than {@code maxWait}. */
    void awaitTurn(Session session, long bytes, Duration maxWait) {
        join(session);
        long since = System.nanoTime();
        try {
            while (!startOrWait(session, bytes)) {
                session.checkpoint();
                if (System.nanoTime() - since > maxWait.toNanos()) {
                    throw busy("is busy with other large requests");
                }
            }
        } catch (InterruptedException e) {
            throw Session.interrupted();
        } finally {
            leaveQueue(session);
        }
    }

    private synchronized void join(Session session) {
        if (running + queue.size() >= maxRequests / 2) {
            throw busy("has " + (running + queue.size()) + " large requests in progress");
        }
        queue.addLast(session);
    }

    @SuppressWarnings("WaitNotInLoop") // The caller loops, and checks its deadline outside the lock.
    private synchronized boolean startOrWait(Session session, long bytes) throws InterruptedException {
        if (session.equals(queue.peekFirst()) && start(bytes)) {
            return true;
        }
        wait(POLL_MILLIS);
        return false;
    }

    private synchronized void leaveQueue(Session session) {
        queue.remove(session);
        notifyAll();
    }

    /** Gives the turn of a large request to the next one. */
    synchronized void endTurn() {
        running--;
        notifyAll();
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
