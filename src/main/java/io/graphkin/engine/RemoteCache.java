package io.graphkin.engine;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Digest;
import io.graphkin.support.BackgroundTask;
import io.graphkin.support.DaemonThreads;
import io.graphkin.support.Execution;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.SetCondition;
import org.springframework.data.redis.core.types.Expiration;
import org.springframework.stereotype.Component;

/**
 * Results that replicas share through Redis, if that is configured. No request depends on it: writes happen in the
 * background, and after a failure it is left alone until a background probe has been answered.
 */
@Component
public final class RemoteCache implements AutoCloseable {
    /** Holds the version of the values' format. */
    private static final String PREFIX = "graphkin:2:";

    private static final Logger LOG = LoggerFactory.getLogger(RemoteCache.class);
    private static final double WORTH_ASKING_NANOS = 2e6;
    private static final double FETCH_NANOS_PER_BYTE = 20;
    private static final int MAX_BYTES = 1 << 22;
    private static final int MAX_PENDING = 8;
    private static final Duration PROBE_PAUSE = Duration.ofSeconds(1);

    /** How one kind of result is stored. */
    public record Codec<T>(Function<T, byte[]> write, Function<byte[], T> read) {}

    private final @Nullable RedisConnectionFactory redis;
    private final Duration lifetime;
    private final MeterRegistry meters;
    private final ThreadPoolExecutor background = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MAX_PENDING),
            DaemonThreads.named("graphkin-redis"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final @Nullable BackgroundTask probes;

    private volatile boolean answering;

    /** Whether the present outage has been logged. */
    private volatile boolean reported;

    RemoteCache(
            ObjectProvider<RedisConnectionFactory> factory,
            Environment settings,
            EngineProperties properties,
            MeterRegistry meters) {
        boolean configured = Stream.of("host", "url", "sentinel.master", "cluster.nodes", "cluster.nodes[0]")
                .anyMatch(name ->
                        !settings.getProperty("spring.data.redis." + name, "").isEmpty());
        redis = configured ? factory.getObject() : null;
        lifetime = properties.cache().redisLifetime();
        this.meters = meters;
        if (configured) {
            Gauge.builder("graphkin.redis.up", () -> answering ? 1 : 0)
                    .description("Whether Redis answered when last asked")
                    .register(meters);
            Stream.of("hit", "miss", "error").forEach(this::counter);
            probes = new BackgroundTask("graphkin-redis-probe", PROBE_PAUSE, this::probe);
            probes.runSoon();
        } else {
            probes = null;
        }
    }

    private Counter counter(String result) {
        return meters.counter("graphkin.redis.gets", "result", result);
    }

    private void probe() {
        answering = ask(RedisConnection::ping).isPresent();
        if (answering && reported) {
            reported = false;
            LOG.info("Redis answers again.");
        }
    }

    private <T> Optional<T> ask(Function<RedisConnection, @Nullable T> command) {
        try (RedisConnection connection = requireNonNull(redis).getConnection()) {
            return Optional.ofNullable(command.apply(connection));
        } catch (RuntimeException e) {
            if (!reported) {
                reported = true;
                LOG.warn(
                        "Redis failed, and is left out until it answers again: {}",
                        NestedExceptionUtils.getMostSpecificCause(e).toString());
            }
            answering = false;
            return Optional.empty();
        }
    }

    /** Redis as a memo of the values that {@code codec} stores. Keys must print the same on every replica. */
    Memoizer of(Codec<?> codec, DoubleSupplier forecastNanos) {
        return new Memoizer() {
            @Override
            @SuppressWarnings("unchecked")
            public <T> Lookup<T> get(Record key, Supplier<T> compute, ToLongFunction<T> bytes, Execution execution) {

                double nanos = answering ? forecastNanos.getAsDouble() : 0;
                return nanos < WORTH_ASKING_NANOS
                        ? new Lookup<>(compute.get(), false)
                        : fetchOrCompute(key, (Codec<T>) codec, nanos, compute, bytes, execution);
            }
        };
    }

    private <T> Memoizer.Lookup<T> fetchOrCompute(
            Record key,
            Codec<T> codec,
            double nanos,
            Supplier<T> compute,
            ToLongFunction<T> size,
            Execution execution) {
        byte[] name = (PREFIX + new Digest().add(key.toString()).finish()).getBytes(StandardCharsets.US_ASCII);
        // The value, its copy in the client, and what it is read into.
        execution.reserve(Math.min(3.0 * MAX_BYTES, 3 * nanos / FETCH_NANOS_PER_BYTE));
        List<T> found = new ArrayList<>();
        execution.withoutCore(
                () -> ask(connection -> connection.stringCommands().get(name))
                        .flatMap(blob -> read(blob, codec))
                        .ifPresent(found::add));
        if (!found.isEmpty()) {
            counter("hit").increment();
            return new Memoizer.Lookup<>(found.get(0), true);
        }
        counter(answering ? "miss" : "error").increment();
        T value = compute.get();
        long bytes = size.applyAsLong(value);
        if (answering && bytes <= MAX_BYTES && (double) bytes * FETCH_NANOS_PER_BYTE < nanos) {
            background.execute(() -> ask(connection -> connection
                    .stringCommands()
                    .set(name, codec.write.apply(value), SetCondition.upsert(), Expiration.from(lifetime))));
        }
        return new Memoizer.Lookup<>(value, false);
    }

    private static <T> Optional<T> read(byte[] blob, Codec<T> codec) {
        try {
            return Optional.of(codec.read.apply(blob));
        } catch (RuntimeException damaged) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        if (probes != null) {
            probes.close();
        }
        background.shutdownNow();
    }
}
