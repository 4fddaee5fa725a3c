package io.graphkin.job;

import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.graphkin.store.database.DatabaseFailures;
import io.graphkin.support.Fault;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Decides what happens when a step does not succeed: wait, try again, or end the job with the reason. */
@Component
final class StepTask {
    private static final Logger LOG = LoggerFactory.getLogger(StepTask.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** Replicas die for many reasons, but a step that this many have died on is likely to be the reason. */
    private static final int MAX_DEATHS = 20;

    private final StepRunner runner;
    private final Jobs jobs;
    private final JobProperties properties;

    StepTask(StepRunner runner, Jobs jobs, JobProperties properties) {
        this.runner = runner;
        this.jobs = jobs;
        this.properties = properties;
    }

    Task<Void> task() {
        return Tasks.custom(Step.TASK, Void.class)
                .onFailure(new FailureHandler.ExponentialBackoffFailureHandler<>(PAUSE, 1.5))
                .onDeadExecutionRevive()
                .execute((instance, context) -> execute(Step.parse(instance.getId()), context));
    }

    private CompletionHandler<Void> execute(Step step, ExecutionContext context) {
        int failures = context.getExecution().consecutiveFailures;
        try {
            if (failures >= Math.max(MAX_DEATHS, properties.attempts())) {
                jobs.fail(
                        step.job(),
                        Job.Failure.unexpected(
                                "A step was cut off " + failures + " times; it may be what stops the service."));
            } else {
                runner.run(step, context.getSchedulerState()::isShuttingDown);
            }
        } catch (Fault fault) {
            if (!fault.isFinal()) {
                // The replica is busy or stopping, which is no failure of the step.
                return later();
            }
            jobs.fail(step.job(), Job.Failure.of(fault));
        } catch (RuntimeException | OutOfMemoryError e) {
            if (DatabaseFailures.isTransient(e)) {
                LOG.warn("Job {} waits for the database: {}", step.job(), e.toString());
                return later();
            } else if (failures + 1 < properties.attempts()) {
                throw e;
            }
            LOG.error("Job {} failed", step.job(), e);
            jobs.fail(
                    step.job(),
                    Job.Failure.unexpected("A step failed " + (failures + 1) + " times with "
                            + e.getClass().getSimpleName() + "; the service's log has the cause."));
        }
        return new CompletionHandler.OnCompleteRemove<>();
    }

    private static CompletionHandler<Void> later() {
        return (complete, operations) ->
                operations.reschedule(complete, Instant.now().plus(PAUSE));
    }
}
