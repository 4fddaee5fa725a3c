package io.graphkin.job;

import io.graphkin.support.Fault;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place in the list of jobs, which stays valid when the job there is deleted. */
public record JobCursor(Instant createdAt, String id) {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,16})_([0-9a-f-]{36})");

    public static JobCursor of(Job job) {
        return new JobCursor(job.createdAt(), job.id());
    }

    public static JobCursor parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "after must be the next of an earlier page, not " + Fault.quote(text) + ".");
        }
        return new JobCursor(Instant.EPOCH.plus(Long.parseLong(parts.group(1)), ChronoUnit.MICROS), parts.group(2));
    }

    /** Both databases keep times to the microsecond. */
    public String text() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, createdAt) + "_" + id;
    }
}
