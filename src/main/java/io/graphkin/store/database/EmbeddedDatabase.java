package io.graphkin.store.database;

import io.graphkin.support.BackgroundTask;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/**
 * Looks after H2 while the service runs: opens it again after it has closed itself, returns the space of deleted data,
 * and reports its state.
 */
public final class EmbeddedDatabase implements HealthIndicator, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** A smaller file is left as it is. */
    private static final long SMALL_FILE_BYTES = 16 << 20;

    /** The file is rewritten only after this many compactions in a row have not made it smaller. */
    private static final int MAX_FRUITLESS = 6;

    private final H2File file;
    private final DataFolder folder;
    private final FileCollector collector;
    private final EmbeddedBackup backup;
    private final Runnable afterRecovery;
    private final BackgroundTask upkeep;

    /** Compaction moves the chunks that a backup is copying. */
    private final Lock fileLayout = new ReentrantLock();

    private int fruitless;
    private boolean failureReported;

    EmbeddedDatabase(
            PausablePool pool,
            DataFolder folder,
            OpenReads reads,
            Blobs blobs,
            Runnable afterRecovery,
            MeterRegistry meters) {
        this.folder = folder;
        this.afterRecovery = afterRecovery;
        file = new H2File(pool);
        collector = new FileCollector(folder, reads, blobs);
        backup = new EmbeddedBackup(file, folder, reads, fileLayout);
        Gauge.builder("graphkin.store.up", () -> file.hasFailed() ? 0 : 1)
                .description("Whether the embedded database is open")
                .register(meters);
        Gauge.builder("graphkin.store.writable", () -> !file.hasFailed() && folder.hasRoom() ? 1 : 0)
                .description("Whether the embedded database takes new data")
                .register(meters);
        Gauge.builder("graphkin.store.free", folder::freeBytes)
                .description("Free space on the disk of the data folder")
                .baseUnit("bytes")
                .register(meters);
        Gauge.builder("graphkin.store.capacity", folder.root().toFile()::getTotalSpace)
                .description("Size of that disk")
                .baseUnit("bytes")
                .register(meters);
        upkeep = new BackgroundTask("graphkin-h2", PAUSE, this::maintain);
    }

    public EmbeddedBackup backup() {
        return backup;
    }

    @Override
    public Health health() {
        if (file.hasFailed()) {
            return Health.down()
                    .withDetail("reason", "The database has closed itself, and is being opened again.")
                    .build();
        }
        return folder.hasRoom()
                ? Health.up().build()
                : Health.down().withDetail("reason", "The disk is full.").build();
    }

    private void maintain() {
        try {
            if (file.hasFailed()) {
                file.reopen();
                afterRecovery.run();
                LOG.warn("The database had closed itself, and is open again.");
            }
            collector.step(file.version());
            compactIfWasteful();
            failureReported = false;
        } catch (IOException | RuntimeException failure) {
            if (!failureReported) {
                LOG.error("The upkeep of the database failed, and will be tried again", failure);
            }
            failureReported = true;
        }
    }

    private void compactIfWasteful() {
        long before = file.bytes();
        if (before <= SMALL_FILE_BYTES || before < 2 * file.bytesInUse()) {
            fruitless = 0;
        } else if (folder.freeBytes() > SMALL_FILE_BYTES && fileLayout.tryLock()) {
            try {
                compact(before);
            } finally {
                fileLayout.unlock();
            }
        }
    }

    private void compact(long before) {
        if (fruitless < MAX_FRUITLESS) {
            file.compactALittle();
            fruitless = file.bytes() < before ? 0 : fruitless + 1;
            return;
        }
        // The database is away for as long as its live data take to copy, so that is done only for a large gain.
        boolean worthIt = before > 4 * file.bytesInUse() && folder.freeBytes() > 2 * file.bytesInUse();
        if (worthIt && file.rewrite()) {
            LOG.info("The database's file was rewritten, from {} to {} MiB.", before >> 20, file.bytes() >> 20);
        }
        fruitless = 0;
    }

    @Override
    public void close() {
        upkeep.close();
    }
}
