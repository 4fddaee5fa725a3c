package io.graphkin.store.database;

import com.zaxxer.hikari.HikariDataSource;
import io.graphkin.engine.Engine;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** Uses the database that {@code spring.datasource.url} names, or else H2 in the data folder. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    /**
     * Without WRITE_DELAY=0, H2 acknowledges commits that it has not written. Writers queue in {@link Transactions}, so
     * the database's own locks are short. Spring closes the database, after the jobs have stopped.
     */
    private static final String H2_SETTINGS =
            ";WRITE_DELAY=0;LOCK_TIMEOUT=1000;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";

    /** Holds when no database is configured. */
    static final class WithoutUrl implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment()
                    .getProperty("spring.datasource.url", "")
                    .isEmpty();
        }
    }

    @Bean
    @Conditional(WithoutUrl.class)
    @ConfigurationProperties("spring.datasource.hikari")
    PausablePool dataSource(StoreProperties properties) {
        if (properties.dataDir().contains(";")) {
            throw new IllegalArgumentException(
                    "graphkin.data-dir must not contain a semicolon, which H2 would read as a setting");
        }
        var pool = new PausablePool();
        pool.setJdbcUrl("jdbc:h2:file:" + properties.folder().resolve("graphkin") + H2_SETTINGS);
        pool.setUsername("graphkin");
        pool.setPassword("");
        // The pool must not open the database in the background while its file is being replaced.
        pool.setMinimumIdle(0);
        return pool;
    }

    @Bean
    @Conditional(WithoutUrl.class)
    DataFolder dataFolder(StoreProperties properties) {
        return new DataFolder(properties.folder(), properties.minFreeDisk().toBytes());
    }

    @Bean
    @Conditional(WithoutUrl.class)
    @DependsOnDatabaseInitialization
    EmbeddedDatabase embeddedDatabase(
            PausablePool pool, DataFolder folder, OpenReads reads, Blobs blobs, Engine engine, MeterRegistry meters) {
        return new EmbeddedDatabase(pool, folder, reads, blobs, engine::clearSearchCache, meters);
    }

    /**
     * Gives the PostgreSQL driver defaults that the URL may override. Without a socket timeout it waits for a frozen server
     * for good. Statements that are prepared on the server break behind a pooler, and when a migration changes a table.
     */
    @Bean
    static BeanPostProcessor driverDefaults() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof HikariDataSource pool && Dialect.of(pool) == Dialect.POSTGRES) {
                    pool.getDataSourceProperties()
                            .putIfAbsent("socketTimeout", String.valueOf(Transactions.SILENCE_SECONDS));
                    pool.getDataSourceProperties().putIfAbsent("prepareThreshold", "0");
                }
                return bean;
            }
        };
    }

    @Bean
    Dialect dialect(HikariDataSource pool) {
        return Dialect.of(pool);
    }

    @Bean
    FlywayConfigurationCustomizer columnTypes(Dialect dialect) {
        return flyway -> flyway.placeholders(Map.of("blob", dialect == Dialect.H2 ? "BLOB" : "BYTEA"));
    }

    /** H2 leaves a commit in the system's buffers, where a power cut would lose it. */
    @Bean
    TransactionExecutionListener syncAfterCommit(DataSource dataSource, Dialect dialect) {
        return new TransactionExecutionListener() {
            @Override
            public void afterCommit(TransactionExecution transaction, @Nullable Throwable failure) {
                if (dialect == Dialect.H2 && failure == null && !transaction.isReadOnly()) {
                    new JdbcTemplate(dataSource).execute("CHECKPOINT SYNC");
                }
            }
        };
    }
}
