package io.graphkin.store.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The connections to the embedded database, which can be held back while its file is rewritten. */
final class PausablePool extends HikariDataSource {
    private static final long MAX_WAIT_MILLIS = 1500;

    /** Borrowers pass it for reading, and a pause holds it for writing. */
    private final ReentrantReadWriteLock gate = new ReentrantReadWriteLock();

    @Override
    public Connection getConnection() throws SQLException {
        try {
            if (!gate.readLock().tryLock(MAX_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                throw new SQLTransientConnectionException("The database's file is being compacted.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SQLTransientConnectionException("The service is shutting down.", e);
        }
        try {
            return super.getConnection();
        } finally {
            gate.readLock().unlock();
        }
    }

    /** Runs {@code work} while no other thread has a connection. False if they did not all give theirs back soon. */
    boolean whilePaused(Runnable work) {
        if (!gate.writeLock().tryLock()) {
            return false;
        }
        try {
            long giveUp = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(MAX_WAIT_MILLIS / 5);
            while (getHikariPoolMXBean().getActiveConnections() > 0) {
                if (System.nanoTime() - giveUp > 0) {
                    return false;
                }
                LockSupport.parkNanos(1_000_000);
            }
            work.run();
            return true;
        } finally {
            gate.writeLock().unlock();
        }
    }
}
