package io.graphkin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.format.json.JsonInput;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.testing.Api;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.util.unit.DataSize;

@Timeout(60)
class EngineTest {
    private static final Workload LARGE = new Workload(1e9, 0);

    private record Key(int number) {}

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicBoolean stop = new AtomicBoolean();
    private final Engine engine = new Engine(
            new EngineProperties(
                    2,
                    new EngineProperties.Limits(
                            12,
                            Duration.ofMinutes(1),
                            Duration.ofSeconds(10),
                            DataSize.ofMegabytes(10),
                            DataSize.ofMegabytes(1),
                            DataSize.ofMegabytes(1),
                            10,
                            1,
                            Duration.ZERO,
                            DataSize.ofBytes(1)),
                    new EngineProperties.Cache(DataSize.ofKilobytes(200), null, Duration.ZERO)),
            Api.shared().bean(RemoteCache.class),
            meters);

    @AfterEach
    void close() {
        stop.set(true);
        threads.shutdown();
        engine.close();
    }

    private <T> T run(BiFunction<Session, Execution, T> work) {
        try (Session session = engine.open(null, true, stop::get)) {
            return session.compute(Timings.COMPUTE, execution -> work.apply(session, execution));
        }
    }

    /** Keeps every core it can get until its caller goes. */
    private static boolean spin(Execution execution) {
        execution.forEach(1000, (index, worker) -> {
            while (true) {
                worker.checkpoint();
            }
        });
        return true;
    }

    private Future<Boolean> startLarge() {
        return threads.submit(() -> run((session, execution) -> {
            session.admit(LARGE);
            return spin(execution);
        }));
    }

    private double gauge(String name) {
        return meters.get(name).gauge().value();
    }

    private static void assertFault(Fault.Code code, Runnable action) {
        assertEquals(code, assertThrows(Fault.class, action::run).code());
    }

    @Test
    void oneLoopRunsOnAllCoresAndNoMore() {
        var running = new AtomicInteger();
        var most = new AtomicInteger();
        List<Integer> squares = run((session, execution) -> execution.map(200, (index, worker) -> {
            most.accumulateAndGet(running.incrementAndGet(), Math::max);
            // From halfway on a step waits for a second thread, which a loaded machine may be slow to start.
            do {
                LockSupport.parkNanos(500_000);
            } while (index >= 100 && most.get() < 2 && !Thread.currentThread().isInterrupted());
            running.decrementAndGet();
            return index * index;
        }));

        assertEquals(IntStream.range(0, 200).mapToObj(i -> i * i).toList(), squares);
        assertEquals(2, most.get());
    }

    @Test
    void theLowestFailingStepIsReported() {
        var failure = assertThrows(
                Fault.class,
                () -> run((session, execution) -> execution.map(100, (index, worker) -> {
                    LockSupport.parkNanos(index == 40 ? 20_000_000 : 100_000);
                    if (index >= 40) {
                        throw new Fault(Fault.Code.INVALID_ITEM, "step " + index);
                    }
                    return index;
                })));

        assertEquals("step 40", failure.detail());
    }

    @Test
    void largeRequestsQueueThenAreRefusedWhileSmallOnesStillRun() {
        List<Future<Boolean>> large = Stream.generate(this::startLarge).limit(6).toList();
        Api.eventually(() -> gauge("graphkin.queue.size") == 2);

        assertFault(
                Fault.Code.BUSY,
                () -> run((session, execution) -> {
                    session.admit(LARGE);
                    return true;
                }));
        assertEquals("done", run((session, execution) -> "done"));

        stop.set(true);
        for (Future<Boolean> request : large) {
            assertEquals(
                    Fault.Code.CANCELLED,
                    ((Fault) assertThrows(ExecutionException.class, request::get)
                                    .getCause())
                            .code());
        }
        Api.eventually(() ->
                gauge("graphkin.workers.busy") + gauge("graphkin.requests.active") + gauge("graphkin.queue.size") == 0);
    }

    @Test
    void requestsBeyondTheLimitAreRefused() {
        List<Session> open = Stream.generate(() -> engine.open(null, true, stop::get))
                .limit(12)
                .toList();

        assertFault(Fault.Code.BUSY, () -> engine.open(null, true, stop::get));
        open.get(0).close();
        assertEquals(1, (int) run((session, execution) -> 1));
    }

    @Test
    void memoryIsRefusedForGoodOrForNowAndComesBack() {
        try (Session first = engine.open(null, true, stop::get);
                Session second = engine.open(null, true, stop::get)) {
            assertFault(Fault.Code.TOO_LARGE, () -> first.admit(new Workload(1e11, 0)));
            assertFault(Fault.Code.TOO_LARGE, () -> first.reserve(1e30));
            first.reserve(8e6);
            assertFault(Fault.Code.TOO_LARGE, () -> first.reserve(4e6));
            assertFault(Fault.Code.BUSY, () -> second.reserve(4e6));
        }
        assertEquals(0, gauge("graphkin.memory.claimed"));
    }

    @Test
    void theDeadlineStopsEveryThread() {
        try (Session session = engine.open(Duration.ofMillis(50), true, stop::get)) {
            assertFault(Fault.Code.DEADLINE_EXCEEDED, () -> session.compute(Timings.COMPUTE, EngineTest::spin));
        }
        Api.eventually(() -> gauge("graphkin.workers.busy") == 0);
    }

    @Test
    void waitingForACoreEndsAtTheDeadline() {
        var release = new CompletableFuture<Boolean>();
        List<Future<Boolean>> holders = Stream.generate(
                        () -> threads.submit(() -> run((session, execution) -> release.join())))
                .limit(2)
                .toList();
        Api.eventually(() -> gauge("graphkin.workers.busy") == 2);

        try (Session session = engine.open(Duration.ofMillis(50), true, stop::get)) {
            assertFault(Fault.Code.DEADLINE_EXCEEDED, () -> session.compute(Timings.COMPUTE, execution -> true));
        }
        assertEquals(2, gauge("graphkin.workers.busy"));
        release.complete(true);
        Api.eventually(() -> holders.stream().allMatch(Future::isDone) && gauge("graphkin.workers.busy") == 0);
    }

    @Test
    void concurrentEqualRequestsComputeOnceAndSurviveTheFirstOnesFailure() throws Exception {
        var attempts = new AtomicInteger();
        var together = new CyclicBarrier(6);
        Callable<Memoizer.Lookup<String>> request = () -> {
            together.await();
            return run((session, execution) -> session.resultCache()
                    .get(
                            new Key(1),
                            () -> {
                                LockSupport.parkNanos(50_000_000);
                                if (attempts.incrementAndGet() == 1) {
                                    throw new Fault(Fault.Code.CANCELLED, "gone");
                                }
                                return "value";
                            },
                            String::length,
                            execution));
        };

        List<Boolean> cached = new ArrayList<>();
        for (Future<Memoizer.Lookup<String>> future : threads.invokeAll(Collections.nCopies(6, request))) {
            try {
                cached.add(future.get().cached());
            } catch (ExecutionException e) {
                assertEquals("gone", e.getCause().getMessage());
            }
        }

        assertEquals(2, attempts.get());
        assertThat(cached).containsExactlyInAnyOrder(false, true, true, true, true);
    }

    @Test
    void theCacheIsBoundedInBytes() {
        for (int number = 0; number < 100; number++) {
            var key = new Key(number);
            run((session, execution) -> session.resultCache().get(key, () -> "x", value -> 10_000, execution));
        }

        assertThat(meters.get("cache.size").tag("cache", "results").gauge().value())
                .isBetween(1.0, 10.0);
    }

    /** The running requests fill every turn and want a key, whose owner would queue behind them. */
    @Test
    void aRequestDoesNotQueueWhileItOwnsACacheKey() throws Exception {
        var mayLookUp = new CompletableFuture<Boolean>();
        var admitted = new AtomicInteger();
        List<Future<String>> running = Stream.generate(() -> threads.submit(() -> run((session, execution) -> {
                    session.admit(LARGE);
                    admitted.incrementAndGet();
                    execution.await(mayLookUp);
                    return session.resultCache()
                            .get(new Key(1), () -> "by a running one", text -> 1, execution)
                            .value();
                })))
                .limit(4)
                .toList();
        Api.eventually(() -> admitted.get() == 4);
        Future<String> queued = threads.submit(() -> run((session, execution) -> {
            Supplier<String> compute = () -> {
                session.admit(LARGE);
                return "by the queued one";
            };
            return session.resultCache()
                    .get(new Key(1), compute, text -> 1, execution)
                    .value();
        }));
        Api.eventually(() -> gauge("graphkin.queue.size") == 1);

        mayLookUp.complete(true);

        for (Future<String> request : running) {
            assertEquals("by a running one", request.get());
        }
        assertEquals("by a running one", queued.get());
    }

    @Test
    void aLongTextIsClaimedWhileItIsRead() {
        long[] read = {0};
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return read[0]++ == 0 ? '"' : 'x';
            }
        };
        for (Function<JsonInput, Object> reader : List.<Function<JsonInput, Object>>of(
                JsonInput::text, JsonInput::label, JsonInput::number, JsonInput::textAsUtf8)) {
            read[0] = 0;
            try (Session session = engine.open(null, true, stop::get)) {
                assertEquals(
                        Fault.Code.TOO_LARGE,
                        assertThrows(Fault.class, () -> JsonInput.read(endless, session, reader))
                                .code());
            }
            assertThat(read[0]).isLessThan(11 << 20);
        }
    }

    @Test
    void aLoneRequestIsNeverToldToTryAgain() {
        try (Session session = engine.open(null, true, stop::get)) {
            double limit = (double) session.maxBytes();
            session.reserve(0.7 * limit);
            session.release(0.6 * limit);
            session.admit(new Workload(1e9, 0.8 * limit));

            assertFault(Fault.Code.TOO_LARGE, () -> IntStream.range(0, 100_000).forEach(step -> session.reserve(999)));
        }
    }
}
