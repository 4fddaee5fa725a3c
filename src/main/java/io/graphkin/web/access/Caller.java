package io.graphkin.web.access;

import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Who sent the current request.
 *
 * @param name null if the service asks for no credentials
 */
public record Caller(@Nullable String name, boolean mayWrite) {
    /** A key has the authority that a token with this scope has. */
    static final String READ = "SCOPE_graphkin:read";

    static final String WRITE = "SCOPE_graphkin:write";

    private static final int MAX_NAME_LENGTH = 255;

    public static Caller current() {
        Authentication known = SecurityContextHolder.getContext().getAuthentication();
        if (known == null) {
            return new Caller(null, true);
        }
        String name = String.valueOf(known.getName());
        return new Caller(
                name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH)),
                AuthorityUtils.authorityListToSet(known.getAuthorities()).contains(WRITE));
    }

    /** Notes the name on the request, where the log finds it after the credentials have been cleared. */
    void noteOn(HttpServletRequest request) {
        request.setAttribute(Caller.class.getName(), name);
    }

    public static Optional<String> nameOf(HttpServletRequest request) {
        return Optional.ofNullable((String) request.getAttribute(Caller.class.getName()));
    }

    public void requireWrite() {
        if (!mayWrite) {
            throw refusal();
        }
    }

    static Fault refusal() {
        return new Fault(
                Fault.Code.FORBIDDEN,
                "These credentials do not allow this. Changes need a write key or the scope graphkin:write, and all else graphkin:read.");
    }
}
