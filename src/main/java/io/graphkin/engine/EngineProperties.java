package io.graphkin.engine;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code graphkin.*} settings of the engine; see docs/limits.md.
 *
 * @param workers threads that compute at once; by default one per core
 */
@ConfigurationProperties("graphkin")
public record EngineProperties(
        @Nullable Integer workers,
        @DefaultValue Limits limits,
        @DefaultValue Cache cache) {
    /**
     * What one replica takes on.
     *
     * @param requests requests in progress, beyond which the answer is 429; at most half of them may be large
     * @param deadline the longest that a request may take
     * @param work the most estimated single-core time that a request may need
     * @param memory what all requests together may claim; by default 55% of the heap
     * @param bodySize the largest body, after decompression
     * @param unpackedSize the most that an archive may unpack to
     * @param archiveEntries the most entries that an archive may hold
     * @param gzipRatio how many times a large body may inflate
     * @param uploadPause how far a body may fall behind the upload rate
     * @param uploadRate the bytes that must arrive each second
     */
    public record Limits(
            @DefaultValue("128") int requests,
            @DefaultValue("5m") Duration deadline,
            @DefaultValue("5m") Duration work,
            @Nullable DataSize memory,
            @DefaultValue("256MB") DataSize bodySize,
            @DefaultValue("256MB") DataSize unpackedSize,
            @DefaultValue("10000") int archiveEntries,
            @DefaultValue("250") int gzipRatio,
            @DefaultValue("10s") Duration uploadPause,
            @DefaultValue("10KB") DataSize uploadRate) {
        public long memoryBytes() {
            return orShareOfHeap(memory, 0.55);
        }
    }

    /**
     * The caches.
     *
     * @param size the bytes for results and prepared items together; by default 15% of the heap
     * @param searchSize the bytes for collections prepared for search, and for indexes; by default 20% of the heap
     * @param redisLifetime how long Redis keeps a result
     */
    public record Cache(
            @Nullable DataSize size,
            @Nullable DataSize searchSize,
            @DefaultValue("1d") Duration redisLifetime) {
        long searchBytes() {
            return orShareOfHeap(searchSize, 0.2);
        }

        long bytes() {
            return orShareOfHeap(size, 0.15);
        }
    }

    public EngineProperties {
        if ((workers != null && workers < 1) || limits.requests < 2) {
            throw new IllegalArgumentException(
                    "graphkin.workers must be at least 1, and graphkin.limits.requests at least 2");
        }
    }

    public int workerCount() {
        return workers != null ? workers : Runtime.getRuntime().availableProcessors();
    }

    private static long orShareOfHeap(@Nullable DataSize size, double share) {
        return size != null
                ? size.toBytes()
                : (long) (share * (double) Runtime.getRuntime().maxMemory());
    }
}
