package io.graphkin.job;

import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job as the API shows it.
 *
 * @param progress from 0 to 1
 * @param curves the losses of a training, by epoch
 */
public record Job(
        String id,
        String operation,
        String state,
        double progress,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable Failure error,
        @Nullable Map<String, List<Double>> curves) {
    static final String QUEUED = "queued";
    static final String RUNNING = "running";
    static final String SUCCEEDED = "succeeded";
    static final String FAILED = "failed";
    static final String CANCELLED = "cancelled";

    /** How far a job of one step is. */
    record Report(double share, Map<String, List<Double>> curves) {}

    /** Why a job failed, as a problem would say it. */
    public record Failure(
            String code,
            String detail,
            @Nullable String pointer,
            @Nullable String file,
            @Nullable Integer line) {
        static Failure of(Fault fault) {
            return new Failure(
                    Names.of(fault.code()),
                    fault.detail(),
                    fault.pointer(),
                    fault.file(),
                    fault.line() > 0 ? fault.line() : null);
        }

        static Failure unexpected(String detail) {
            return new Failure("internal-error", detail, null, null, null);
        }
    }

    public boolean hasEnded() {
        return finishedAt != null;
    }
}
