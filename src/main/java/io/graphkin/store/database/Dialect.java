package io.graphkin.store.database;

import com.zaxxer.hikari.HikariDataSource;

/** The databases that the service runs on. */
public enum Dialect {
    H2,
    POSTGRES;

    static Dialect of(HikariDataSource pool) {
        return pool.getJdbcUrl().startsWith("jdbc:h2:") ? H2 : POSTGRES;
    }

    /** Ends a query that locks its rows against other writers, but on PostgreSQL not against rows that refer to them. */
    public String forUpdate() {
        return this == H2 ? " FOR UPDATE" : " FOR NO KEY UPDATE";
    }
}
