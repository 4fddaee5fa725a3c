package io.graphkin.store;

import io.graphkin.store.database.Blobs;
import io.graphkin.store.database.Transactions;
import io.graphkin.support.BackgroundTask;
import io.graphkin.support.Fault;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/**
 * Removes the rows of deleted collections, a few at a time. Deleting only gives a collection a hidden name, because one
 * statement for all its items could take minutes, and because a job may still have to search it.
 */
@Component
@DependsOnDatabaseInitialization
public final class DeletedCollections implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofSeconds(10);

    /** H2 writes three times the size of the rows that it deletes, which must fit a nearly full disk. */
    private static final int ITEMS_PER_TRANSACTION = 256;

    private record Hidden(long id, long nextOrdinal) {}

    private final JdbcTemplate sql;
    private final Transactions transactions;
    private final Blobs blobs;
    private final BackgroundTask thread;

    DeletedCollections(JdbcTemplate sql, Transactions transactions, Blobs blobs) {
        this.blobs = blobs;
        this.sql = sql;
        this.transactions = transactions;
        thread = new BackgroundTask("graphkin-purge", PAUSE, this::purge);
    }

    /** Keeps a collection's items for as long as the job is unfinished. Call it in the transaction that accepts the job. */
    public void keepFor(String job, String collection) {
        sql.update(
                "INSERT INTO job_collections (job_id, collection_id) SELECT ?, id FROM collections WHERE name = ?",
                job,
                collection);
    }

    /** The present name, hidden or not, of the collection that is kept for a job. */
    public Optional<String> nameFor(String job) {
        String query = "SELECT name FROM job_collections JOIN collections ON id = collection_id WHERE job_id = ?";
        return sql.query(query, (row, index) -> row.getString(1), job).stream().findFirst();
    }

    void purgeSoon() {
        thread.runSoon();
    }

    private void purge() {

        try {
            sql.query(
                            "SELECT id, next_ordinal FROM collections WHERE name LIKE ? AND NOT EXISTS (SELECT 1 FROM job_collections"
                                    + " JOIN jobs ON jobs.id = job_id WHERE collection_id = collections.id AND finished_at IS NULL)",
                            (row, index) -> new Hidden(row.getLong(1), row.getLong(2)),
                            StoredNames.HIDDEN + "%")
                    .forEach(this::remove);
        } catch (Fault | DataAccessException | TransactionException failure) {
            LoggerFactory.getLogger(DeletedCollections.class).debug("Deleted collections are purged later", failure);
        }
    }

    private void remove(Hidden collection) {
        for (long next = 0; next < collection.nextOrdinal; next += ITEMS_PER_TRANSACTION) {
            if (thread.isClosed()) {
                return;
            }
            long from = next;
            transactions.runBrief(
                    () -> blobs.deleteRange(SegmentStore.itemsOf(collection.id), from, from + ITEMS_PER_TRANSACTION));
        }
        transactions.runBrief(() -> sql.update("DELETE FROM collections WHERE id = ?", collection.id));
    }

    @Override
    public void close() {
        thread.close();
    }
}
