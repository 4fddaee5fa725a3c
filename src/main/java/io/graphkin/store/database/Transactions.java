package io.graphkin.store.database;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.zaxxer.hikari.HikariDataSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Runs transactions so that none waits without a limit, and none waits for long while it holds a connection. Whatever
 * is set on PostgreSQL is set for the transaction alone, so that a pooler may hand its connection on.
 */
@Component
public final class Transactions {
    /** After this long without a word, the driver gives the server up, and the server a statement. */
    static final int SILENCE_SECONDS = 10;

    /** The server ends the transaction of a replica that has frozen, and so frees its locks. */
    private static final String POSTGRES_LIMITS = "SET LOCAL lock_timeout = '500ms'; SET LOCAL statement_timeout = '"
            + SILENCE_SECONDS + "s'; SET LOCAL idle_in_transaction_session_timeout = '15s'";

    private static final Duration MAX_WAIT = Duration.ofSeconds(30);
    private static final Duration MAX_BRIEF_WAIT = Duration.ofSeconds(2);
    private static final long POLL_MILLIS = 20;

    private enum Kind {
        WRITE,
        /** Reads the data as they were at one moment, and may insert. */
        WRITE_FROM_SNAPSHOT,
        READ_SNAPSHOT
    }

    private final PlatformTransactionManager manager;
    private final JdbcTemplate sql;
    private final Dialect dialect;
    private final OpenReads reads;

    /** Transactions whose length depends on the data may take half the connections. */
    private final Semaphore longTransactions;

    private final LoadingCache<String, Semaphore> writers =
            Caffeine.newBuilder().weakValues().build(key -> new Semaphore(1, true));

    Transactions(
            PlatformTransactionManager manager,
            JdbcTemplate sql,
            Dialect dialect,
            OpenReads reads,
            HikariDataSource pool) {
        this.manager = manager;
        this.sql = sql;
        this.dialect = dialect;
        this.reads = reads;
        longTransactions = new Semaphore(Math.max(1, pool.getMaximumPoolSize() / 2), true);
    }

    /** A write of a few rows. Like all the others, it is run again if it loses a lock to another transaction. */
    public <T> T brief(Supplier<T> work) {
        return retrying(Kind.WRITE, MAX_BRIEF_WAIT, Execution.UNBOUNDED, work);
    }

    public void runBrief(Runnable work) {
        brief(() -> {
            work.run();
            return true;
        });
    }

    /** A write of any size. */
    public <T> T write(Execution execution, Supplier<T> work) {
        return limited(Kind.WRITE, execution, work);
    }

    /** A write of any size. Those with one {@code key} queue here, without a connection, and not in the database. */
    public <T> T writeInTurn(String key, Execution execution, Supplier<T> work) {
        return holding(requireNonNull(writers.get(key)), execution, () -> write(execution, work));
    }

    /** A write that copies from other tables, which it sees as they were at one moment. */
    public <T> T writeFromSnapshot(Execution execution, Supplier<T> work) {
        return limited(Kind.WRITE_FROM_SNAPSHOT, execution, work);
    }

    /** Reads the data as they were at one moment. */
    public <T> T snapshot(Execution execution, Supplier<T> work) {
        return limited(Kind.READ_SNAPSHOT, execution, work);
    }

    private <T> T limited(Kind kind, Execution execution, Supplier<T> work) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return work.get();
        }
        return holding(longTransactions, execution, () -> retrying(kind, MAX_WAIT, execution, work));
    }

    private static <T> T holding(Semaphore permits, Execution execution, Supplier<T> work) {
        return execution.fetchWithoutCore(() -> {
            long since = System.nanoTime();
            while (!tryAcquire(permits)) {
                requirePatience(since, MAX_WAIT, execution);
            }
            try {
                return work.get();
            } finally {
                permits.release();
            }
        });
    }

    private static boolean tryAcquire(Semaphore permits) {
        try {
            return permits.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Fault(Fault.Code.CANCELLED, "The service is shutting down.");
        }
    }

    private static void requirePatience(long since, Duration maxWait, Execution execution) {
        execution.checkpoint();
        if (System.nanoTime() - since > maxWait.toNanos()) {
            throw new Fault(Fault.Code.BUSY, "Other requests are using these stored data; try again shortly.");
        }
    }

    private <T> T retrying(Kind kind, Duration maxWait, Execution execution, Supplier<T> work) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return work.get();
        }
        long since = System.nanoTime();
        while (true) {
            try {
                return reads.during(() -> attempt(kind, work));
            } catch (DataAccessException failure) {
                if (!DatabaseFailures.isContention(failure)) {
                    throw failure;
                }
                requirePatience(since, maxWait, execution);
            }
        }
    }

    private <T> T attempt(Kind kind, Supplier<T> work) {
        var template = new TransactionTemplate(manager);
        template.setReadOnly(kind == Kind.READ_SNAPSHOT);
        if (dialect == Dialect.H2 && kind != Kind.WRITE) {
            template.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        }
        return requireNonNull(template.execute(status -> {
            if (dialect == Dialect.POSTGRES) {
                // The driver would set the isolation for the whole session.
                sql.execute((kind == Kind.WRITE ? "" : "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; ")
                        + POSTGRES_LIMITS);
            }
            return work.get();
        }));
    }
}
