package io.graphkin.store.database;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.h2.mvstore.MVStoreException;
import org.springframework.transaction.TransactionSystemException;

/** Tells the failures of a database that pass by themselves from those that are bugs. */
public final class DatabaseFailures {
    /** The SQL states of a lock that was not granted in time, a deadlock, and a clash of snapshots. */
    private static final Pattern CONTENTION = Pattern.compile("55P03|HYT00|40001|40P01|90131");

    /** Those of a lost connection, a server that stops, starts or lacks resources, a timeout, and H2 closed or unable to write. */
    private static final Pattern OUTAGE =
            Pattern.compile("08...|53...|57P0.|57014|25P03|90098|90121|90028|90031|90020");

    private DatabaseFailures() {}

    static boolean isContention(Throwable failure) {
        return hasState(failure, CONTENTION);
    }

    /** Whether the same work may succeed later. */
    public static boolean isTransient(Throwable failure) {
        // A rollback on a lost connection fails too, and hides the failure that led to it.
        if (failure instanceof TransactionSystemException rollback && rollback.getApplicationException() != null) {
            return true;
        }
        return isContention(failure)
                || hasState(failure, OUTAGE)
                || ExceptionUtils.getThrowableList(failure).stream()
                        .anyMatch(cause -> cause instanceof SQLTransientConnectionException
                                || cause instanceof MVStoreException
                                || "Connection is closed".equals(cause.getMessage()));
    }

    private static boolean hasState(Throwable failure, Pattern states) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .anyMatch(cause -> cause instanceof SQLException sql
                        && states.matcher(String.valueOf(sql.getSQLState())).matches());
    }
}
