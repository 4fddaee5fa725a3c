package io.graphkin.job;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code graphkin.jobs.*} settings; see docs/jobs.md.
 *
 * @param run whether this replica runs jobs, or only accepts them
 * @param retention how long a job is kept after it ends
 * @param attempts how often a step that fails unexpectedly is tried
 * @param heartbeat how often a running step shows that it is alive; after five missed beats it is run again
 * @param maxEntries the most entries in a matrix
 * @param tileTime the single-core time that a tile should take
 * @param checkpointInterval how often training stores what a restart goes on from
 * @param perCaller the unfinished jobs that one key or token's subject may have; 0 for any number
 */
@ConfigurationProperties("graphkin.jobs")
public record JobProperties(
        @DefaultValue("true") boolean run,
        @DefaultValue("7d") Duration retention,
        @DefaultValue("3") int attempts,
        @DefaultValue("2s") Duration heartbeat,
        @DefaultValue("2500000000") long maxEntries,
        @DefaultValue("2s") Duration tileTime,
        @DefaultValue("10s") Duration checkpointInterval,
        @DefaultValue("100") int perCaller) {}
