package io.graphkin.store;

import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.jdbc.support.MetaDataAccessException;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** Uses the database that {@code spring.datasource.url} names, or else H2 in the data folder. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    /**
     * Without WRITE_DELAY=0, H2 acknowledges commits that it has not written. A writer waits as long for a locked
     * collection as a large import may hold it. Spring closes the database, after the jobs have stopped.
     */
    private static final String H2_SETTINGS = ";WRITE_DELAY=0;LOCK_TIMEOUT=300000;DB_CLOSE_ON_EXIT=FALSE";

    /** Holds when no database is configured. */
    static final class WithoutUrl implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment()
                    .getProperty("spring.datasource.url", "")
                    .isEmpty();
        }
    }

    private record Embedded(
            @Override String getJdbcUrl,
            @Override String getUsername,
            @Override String getPassword) implements JdbcConnectionDetails {}

    @Bean
    @Conditional(WithoutUrl.class)
    JdbcConnectionDetails embeddedDatabase(@Value("${graphkin.data-dir}") String folder) {
        if (folder.contains(";")) {
            throw new IllegalArgumentException(
                    "graphkin.data-dir must not contain a semicolon, which H2 would read as a setting");
        }
        return new Embedded(
                "jdbc:h2:file:" + Path.of(folder, "graphkin").toAbsolutePath() + H2_SETTINGS, "graphkin", "");
    }

    @Bean
    FlywayConfigurationCustomizer columnTypes() {
        return flyway -> flyway.placeholders(Map.of("blob", isH2(flyway.getDataSource()) ? "BLOB" : "BYTEA"));
    }

    /** H2 leaves a commit in the system's buffers, where a power cut would lose it. */
    @Bean
    TransactionExecutionListener syncAfterCommit(DataSource dataSource) {
        boolean h2 = isH2(dataSource);
        return new TransactionExecutionListener() {
            @Override
            public void afterCommit(TransactionExecution transaction, @Nullable Throwable failure) {
                if (h2 && failure == null && !transaction.isReadOnly()) {
                    new JdbcTemplate(dataSource).execute("CHECKPOINT SYNC");
                }
            }
        };
    }

    private static boolean isH2(DataSource dataSource) {
        try {
            return JdbcUtils.extractDatabaseMetaData(dataSource, DatabaseMetaData::getDatabaseProductName)
                    .equals("H2");
        } catch (MetaDataAccessException e) {
            throw new IllegalStateException("Cannot open the database", e);
        }
    }
}
