package io.graphkin.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Puts steps into the scheduler's table, as part of the current transaction. */
@Component
final class StepQueue {
    /** The scheduler runs steps that add steps, so it is looked up late. */
    private final ObjectProvider<Scheduler> scheduler;

    private final JdbcTemplate sql;
    private final JobProperties properties;

    StepQueue(ObjectProvider<Scheduler> scheduler, JdbcTemplate sql, JobProperties properties) {
        this.scheduler = scheduler;
        this.sql = sql;
        this.properties = properties;
    }

    /** Priority falls with a step's place in its job, so that a small job does not wait for a large one to end. */
    void add(List<Step> steps) {
        List<TaskInstance<?>> instances = IntStream.range(0, steps.size())
                .<TaskInstance<?>>mapToObj(place -> new TaskInstance<Void>(
                        Step.TASK, steps.get(place).instance(), () -> null, Math.max(0, Short.MAX_VALUE - place)))
                .toList();
        scheduler.getObject().scheduleBatch(instances, Instant.now());
    }

    /** Call it after the commit, to start at once what would otherwise wait for the next poll. */
    void wake() {
        if (properties.run()) {
            scheduler.getObject().triggerCheckForDueExecutions();
        }
    }

    /** Drops a job's steps that have not begun. The others notice by themselves. */
    void clear(String job) {
        sql.update(
                "DELETE FROM scheduled_tasks WHERE task_name = ? AND task_instance LIKE ? AND NOT picked",
                Step.TASK,
                job + ":%");
    }
}
