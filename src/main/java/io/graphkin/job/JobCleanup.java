package io.graphkin.job;

import io.graphkin.store.database.Blobs;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.BackgroundTask;
import io.graphkin.support.Fault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.slf4j.LoggerFactory;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/**
 * Removes the items and parts that an ended job no longer needs, a few at a time. They may be gigabytes, which no request
 * and no single statement should have to wait for.
 */
@Component
@DependsOnDatabaseInitialization
final class JobCleanup implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofSeconds(10);
    private static final int ITEMS_PER_TRANSACTION = 256;
    private static final int PARTS_PER_TRANSACTION = 16;

    private record Entry(long id, String job) {}

    private final JdbcTemplate sql;
    private final Transactions transactions;
    private final Blobs blobs;
    private final JobStore rows;
    private final BackgroundTask thread;

    JobCleanup(JdbcTemplate sql, Transactions transactions, Blobs blobs, JobStore rows) {
        this.sql = sql;
        this.transactions = transactions;
        this.blobs = blobs;
        this.rows = rows;
        thread = new BackgroundTask("graphkin-job-cleanup", PAUSE, this::run);
    }

    /** Call it in the transaction that ends or deletes the job, and {@link #wake} after that. */
    void add(String job) {
        sql.update("INSERT INTO job_cleanup (job_id) VALUES (?)", job);
    }

    void wake() {
        thread.runSoon();
    }

    private void run() {
        try {
            for (Entry entry : sql.query(
                    "SELECT id, job_id FROM job_cleanup",
                    (row, index) -> new Entry(row.getLong(1), row.getString(2)))) {
                removeItems(entry.job);
                removeParts(entry.job);
                write(() -> sql.update("DELETE FROM job_cleanup WHERE id = ?", entry.id));
            }
        } catch (Fault | DataAccessException | TransactionException failure) {
            LoggerFactory.getLogger(JobCleanup.class).debug("Ended jobs are cleaned up later", failure);
        }
    }

    private void write(Runnable work) {
        if (thread.isClosed()) {
            throw new Fault(Fault.Code.CANCELLED, "The service is shutting down.");
        }
        transactions.runBrief(work);
    }

    private void removeItems(String job) {
        String query = "SELECT field, MAX(ordinal) FROM job_items WHERE job_id = ? GROUP BY field";
        for (Map.Entry<String, Long> last :
                sql.query(query, (row, index) -> Map.entry(row.getString(1), row.getLong(2)), job)) {
            for (long next = 0; next <= last.getValue(); next += ITEMS_PER_TRANSACTION) {
                long from = next;
                long to = Math.min(last.getValue() + 1, from + ITEMS_PER_TRANSACTION);
                write(() -> blobs.deleteRange(JobItems.itemsOf(job, last.getKey()), from, to));
            }
        }
    }

    /** A job that has succeeded keeps its result, and one that was cancelled the key that did so. */
    private void removeParts(String job) {
        Optional<Job> record = rows.find(job);
        boolean succeeded =
                record.filter(found -> found.state().equals(Job.SUCCEEDED)).isPresent();
        IntPredicate kept =
                part -> succeeded ? JobParts.isResult(part) : record.isPresent() && part == JobParts.CANCELLED_BY;
        List<Object[]> unneeded =
                sql.query("SELECT part FROM job_parts WHERE job_id = ?", (row, index) -> row.getInt(1), job).stream()
                        .filter(part -> !kept.test(part))
                        .map(part -> new Object[] {job, part})
                        .toList();
        for (int from = 0; from < unneeded.size(); from += PARTS_PER_TRANSACTION) {
            List<Object[]> batch = unneeded.subList(from, Math.min(unneeded.size(), from + PARTS_PER_TRANSACTION));
            write(() -> sql.batchUpdate("DELETE FROM job_parts WHERE job_id = ? AND part = ?", batch));
        }
    }

    @Override
    public void close() {
        thread.close();
    }
}
