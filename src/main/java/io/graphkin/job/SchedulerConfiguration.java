package io.graphkin.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.serializer.Serializer;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.graphkin.engine.EngineProperties;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

/** Sets db-scheduler up to run the steps of jobs, and to delete the jobs that have expired. */
@Configuration(proxyBeanMethods = false)
class SchedulerConfiguration {
    private static final Duration POLLING = Duration.ofMillis(500);
    private static final Duration MAX_SWEEP_INTERVAL = Duration.ofMinutes(1);
    private static final int MISSED_HEARTBEATS = 5;

    /** Tasks carry no data, so Java serialisation, the default, is never let near the database. */
    private static final class NoData implements Serializer {
        @Override
        public byte @Nullable [] serialize(Object data) {
            return null;
        }

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals")
        public <T> @Nullable T deserialize(Class<T> type, byte[] bytes) {
            return null;
        }
    }

    @Bean
    @DependsOnDatabaseInitialization
    Scheduler scheduler(
            DataSource dataSource, StepTask steps, Jobs jobs, JobProperties properties, EngineProperties engine) {
        Duration sweeps =
                Collections.max(List.of(POLLING, Collections.min(List.of(properties.retention(), MAX_SWEEP_INTERVAL))));
        // The proxy makes scheduling a part of the caller's transaction.
        return Scheduler.create(new TransactionAwareDataSourceProxy(dataSource), steps.task())
                .startTasks(List.of(Tasks.recurring("delete-expired-jobs", FixedDelay.of(sweeps))
                        .defaultPriority(Short.MAX_VALUE)
                        .execute((instance, context) -> jobs.deleteExpired())))
                .schedulerName(new SchedulerName.Fixed(UUID.randomUUID().toString()))
                .serializer(new NoData())
                .threads(engine.workerCount() + LongSteps.SPARE_THREADS)
                .enablePriority()
                .pollingInterval(POLLING)
                .heartbeatInterval(properties.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(Duration.ofSeconds(20))
                .build();
    }

    /** Starts the scheduler once all else is ready, and stops it while the database is still open. */
    @Bean
    SmartLifecycle schedulerLifecycle(Scheduler scheduler, JobProperties properties) {
        return new SmartLifecycle() {
            @Override
            public boolean isAutoStartup() {
                return properties.run();
            }

            @Override
            public void start() {
                scheduler.start();
            }

            @Override
            public void stop() {
                scheduler.stop();
            }

            @Override
            public boolean isRunning() {
                return scheduler.getSchedulerState().isStarted()
                        && !scheduler.getSchedulerState().isShuttingDown();
            }
        };
    }
}
