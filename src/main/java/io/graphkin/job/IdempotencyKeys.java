package io.graphkin.job;

import io.graphkin.data.Digest;
import io.graphkin.support.Fault;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Keeps each caller's idempotency keys apart from those of the others. A key is stored as it was sent, which is how
 * replicas of an earlier release look it up. If another caller has taken it, it is stored hashed with its owner.
 */
@Component
final class IdempotencyKeys {
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    private final JobStore rows;

    IdempotencyKeys(JobStore rows) {
        this.rows = rows;
    }

    static String require(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new Fault(Fault.Code.UNREADABLE, "An Idempotency-Key has 1 to 255 printable ASCII characters.");
        }
        return key;
    }

    /** The job that this owner sent with this key. */
    Optional<JobStore.Keyed> find(@Nullable String owner, String key) {
        return rows.findByKey(require(key))
                .filter(job -> Objects.equals(job.owner(), owner))
                .or(() -> rows.findByKey(hashed(owner, key)));
    }

    /** The form in which to store a new job's key. */
    String storedForm(@Nullable String owner, String key) {
        boolean taken = rows.findByKey(key)
                .filter(job -> !Objects.equals(job.owner(), owner))
                .isPresent();
        return taken ? hashed(owner, key) : key;
    }

    /** It starts with a tab, which no key that is sent can. */
    private static String hashed(@Nullable String owner, String key) {
        return "\t" + new Digest().add(String.valueOf(owner)).add(key).finish();
    }
}
