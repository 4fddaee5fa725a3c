package io.graphkin.web.access;

import io.graphkin.data.Digest;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;

/** Knows the configured keys, by their digests. A caller is named by the start of its key's digest. */
final class ApiKeys implements AuthenticationProvider {
    private static final int SHORTEST = 16;
    private static final int NAME_BYTES = 4;

    private record Key(byte[] digest, String authority) {}

    private final List<Key> keys;

    ApiKeys(AccessProperties properties) {
        keys = Stream.concat(read(properties.readKeys(), Caller.READ), read(properties.writeKeys(), Caller.WRITE))
                .toList();
    }

    private static Stream<Key> read(List<String> secrets, String authority) {
        return secrets.stream().map(String::strip).map(secret -> {
            if (secret.length() < SHORTEST || !secret.matches("[!-~]+")) {
                throw new IllegalArgumentException("Each key in graphkin.access needs at least " + SHORTEST
                        + " ASCII characters and no space; try openssl rand -hex 24");
            }
            return new Key(digest(secret), authority);
        });
    }

    private static byte[] digest(String secret) {
        return Digest.newSha256().digest(secret.getBytes(StandardCharsets.UTF_8));
    }

    boolean isEmpty() {
        return keys.isEmpty();
    }

    /** Digests have one length, and every one is compared, so the time says nothing of any key. */
    @Override
    public @Nullable Authentication authenticate(Authentication request) {
        byte[] given = digest(((BearerTokenAuthenticationToken) request).getToken());
        List<String> authorities = keys.stream()
                .filter(key -> MessageDigest.isEqual(key.digest, given))
                .map(Key::authority)
                .toList();
        return authorities.isEmpty()
                ? null
                : UsernamePasswordAuthenticationToken.authenticated(
                        "key-" + HexFormat.of().formatHex(given, 0, NAME_BYTES),
                        null,
                        AuthorityUtils.createAuthorityList(authorities));
    }

    @Override
    public boolean supports(Class<?> type) {
        return BearerTokenAuthenticationToken.class.isAssignableFrom(type);
    }
}
