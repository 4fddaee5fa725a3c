package io.graphkin.store.database;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/** H2's file, as far as SQL does not reach it: whether it is open, how much of it is in use, and its compaction. */
final class H2File {
    /** Writers wait while chunks are moved, so that is done in short runs. */
    private static final int COMPACTION_MILLIS = 100;

    private static final int COMPACTION_BYTES = 16 << 20;

    private final PausablePool pool;
    private final JdbcTemplate sql;
    private volatile MVStore store;
    private volatile boolean rewriting;

    H2File(PausablePool pool) {
        this.pool = pool;
        sql = new JdbcTemplate(pool);
        store = currentStore(sql);
    }

    private static MVStore currentStore(JdbcTemplate sql) {
        ConnectionCallback<MVStore> find = connection -> {
            var session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
            return session.getDatabase().getStore().getMvStore();
        };
        return requireNonNull(sql.execute(find));
    }

    /** H2 closes itself when a write fails. */
    boolean hasFailed() {
        return !rewriting && (store.getPanicException() != null || store.isClosed());
    }

    /** H2 opens its file afresh at the next connection, once all that knew the closed database are gone. */
    void reopen() {
        pool.getHikariPoolMXBean().softEvictConnections();
        MVStore reopened = currentStore(sql);
        if (reopened.getPanicException() != null || reopened.isClosed()) {
            sql.execute("SHUTDOWN IMMEDIATELY");
            throw new IllegalStateException("The database is still closed", reopened.getPanicException());
        }
        store = reopened;
    }

    /** Rises with every change, until the file is opened again. */
    long version() {
        return store.getCurrentVersion();
    }

    long bytes() {
        return store.getFileStore().size();
    }

    /** Both rates are whole percents, rounded down. */
    long bytesInUse() {
        FileStore<?> file = store.getFileStore();
        return file.size() * (file.getFillRate() + 1) * (file.getChunksFillRate() + 1) / 10_000;
    }

    /** Moves some live data together while the database works. With WRITE_DELAY=0, H2 never does so by itself. */
    void compactALittle() {
        // H2 keeps dead chunks for a while in case later writes were not flushed. After a sync it need not.
        int retention = store.getRetentionTime();
        try {
            store.sync();
            store.compactFile(COMPACTION_MILLIS);
            ((RandomAccessStore) store.getFileStore()).compactMoveChunks(100, COMPACTION_BYTES, store);
        } finally {
            store.setRetentionTime(retention);
        }
    }

    /**
     * Copies the live data into a new file, and opens that. Nothing else frees the chunks that H2 keeps for pages which it
     * has lost count of, as it does in large deletes. The database is away meanwhile.
     */
    boolean rewrite() {
        return pool.whilePaused(() -> {
            rewriting = true;
            try {
                try (Connection connection = pool.getConnection()) {
                    shutDownCompact(connection);
                } catch (SQLException closed) {
                    // The pool cannot reset a connection to a database that has shut down.
                    LoggerFactory.getLogger(H2File.class).debug("A connection ended with the database", closed);
                }
                reopen();
            } finally {
                rewriting = false;
            }
        });
    }

    /** It goes past the pool, which would take the closed statement for a failure. */
    private static void shutDownCompact(Connection connection) throws SQLException {
        try (Statement statement = connection.unwrap(JdbcConnection.class).createStatement()) {
            statement.execute("SHUTDOWN COMPACT");
        }
    }

    void copyTo(Path archive) {
        sql.update("BACKUP TO ?", archive.toString());
    }
}
