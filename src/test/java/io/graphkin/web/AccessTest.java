package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.graphkin.testing.Api;
import io.graphkin.testing.Contract;
import io.graphkin.testing.Databases;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Relay;
import io.graphkin.testing.Reply;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.Environment;

class AccessTest {
    private static final String READ = "read-0123456789abcdef";
    private static final String OTHER = "other-0123456789abcdef";
    private static final String WRITE = "write-0123456789abcdef";
    private static final String[] KEYS = {
        "graphkin.access.read-keys=" + READ + "," + OTHER, "graphkin.access.write-keys=" + WRITE
    };
    private static final String PAIR = "{'method':'wl-subtree','a':{'smiles':'C'},'b':{'smiles':'N'}}";
    private static final String PAGE = "https://page.example";

    /** Every route that changes what is stored, and the one that copies all of it. */
    private static final Set<String> WRITING = Set.of(
            "put /v1/collections/{name}",
            "delete /v1/collections/{name}",
            "post /v1/collections/{name}/import",
            "post /v1/collections/{name}/items",
            "put /v1/collections/{name}/items/{id}",
            "delete /v1/collections/{name}/items/{id}",
            "post /v1/collections/{name}/indexes",
            "delete /v1/collections/{name}/indexes/{index}",
            "get /v1/backup",
            "post /v1/models",
            "put /v1/models/{name}",
            "delete /v1/models/{name}");

    private static Api guarded;

    private static Api start(String... more) {
        return new Api(Stream.concat(Stream.of(KEYS), Stream.of(more)).toArray(String[]::new));
    }

    @BeforeAll
    static void startGuarded() {
        guarded = start(
                "graphkin.jobs.run=false", "graphkin.jobs.per-caller=2", "graphkin.access.allowed-origins=" + PAGE);
    }

    @AfterAll
    static void stop() {
        guarded.close();
    }

    private static String[] as(String key) {
        return new String[] {"Authorization", "Bearer " + key};
    }

    @Test
    void everyRouteNeedsCredentialsAndAReadKeyChangesNothing() {
        Set<String> refused = new HashSet<>();
        Contract.SPEC
                .get("paths")
                .forEachEntry((route, verbs) -> verbs.propertyNames().stream()
                        .filter(verb -> !verb.equals("parameters"))
                        .forEach(verb -> {
                            Function<String[], Reply> call = headers -> guarded.send(
                                    verb.toUpperCase(Locale.ROOT),
                                    route.replaceAll("\\{\\w+}", "x"),
                                    new byte[0],
                                    headers);
                            call.apply(new String[0]).isProblem(401, "unauthenticated", "");
                            call.apply(as(WRITE + "x")).isProblem(401, "unauthenticated", "");
                            assertThat(call.apply(as(WRITE)).status()).isNotIn(401, 403);
                            if (call.apply(as(READ)).status() == 403) {
                                refused.add(verb + " " + route);
                            }
                        }));
        assertEquals(WRITING, refused);
    }

    @Test
    void onlyTheProbesAreOpen() {
        Stream.of("", "/liveness", "/readiness")
                .forEach(probe -> guarded.get("/actuator/health" + probe).ok());
        for (String path : List.of(
                "/",
                "/docs",
                "/openapi.yaml",
                "/actuator",
                "/actuator/info",
                "/actuator/prometheus",
                "/error",
                "/none")) {
            Reply refusal = guarded.get(path);
            assertEquals(401, refusal.status(), path);
            assertThat(refusal.headers().allValues("WWW-Authenticate")).contains("Bearer");
        }
        assertEquals(200, guarded.get("/docs", "X-API-Key", READ).status());
        String basic = Base64.getEncoder().encodeToString(Packing.utf8("anyone:" + READ));
        assertEquals(
                200,
                guarded.get("/actuator/prometheus", "Authorization", "Basic " + basic)
                        .status());
        assertEquals(
                401, guarded.get("/v1/methods", "Authorization", "Basic ***").status());
        assertEquals(403, guarded.post("/v1/models;a=b", "{}", as(READ)).status());
        assertEquals(403, guarded.post("/v1/%6Dodels", "{}", as(READ)).status());
    }

    @Test
    void aReadKeyRunsAndCancelsOnlyItsOwnJobsWithinItsQuota() {
        String job = "{'compare':" + PAIR + "}";
        String first = guarded.post("/v1/jobs", job, as(READ)).header("Location");
        guarded.post("/v1/jobs", job, as(READ)).ok();
        Reply third = guarded.post("/v1/jobs", job, as(READ));

        third.isProblem(429, "quota-exceeded", "", "2 jobs");
        assertEquals("1", third.header("Retry-After"));
        guarded.post("/v1/jobs", job, as(OTHER)).ok();
        guarded.send("DELETE", first, new byte[0], as(OTHER)).isProblem(403, "forbidden", "");
        guarded.send("DELETE", first, new byte[0], as(READ)).ok();
        guarded.post("/v1/jobs", job, as(READ)).ok();
        Stream.of("fit", "index", "import")
                .forEach(name -> guarded.post("/v1/jobs", "{'" + name + "':{}}", as(OTHER))
                        .isProblem(403, "forbidden", ""));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void eachKeyHasItsOwnRateAndNoneIsLogged(CapturedOutput log) {
        try (var api = start(
                "graphkin.access.requests-per-second=2",
                "logging.level.io.graphkin=trace",
                "logging.level.org.springframework.security=trace")) {
            Api.eventually(() -> Stream.generate(
                            () -> api.get("/v1/jobs", as(READ)).status())
                    .limit(4)
                    .anyMatch(status -> status == 429));
            api.get("/v1/jobs", as(WRITE)).ok();
            api.get("/v1/jobs", as(WRITE + "-wrong"));
            api.get("/actuator/health").ok();
        } finally {
            var logging = LoggingSystem.get(getClass().getClassLoader());
            Stream.of("io.graphkin", "org.springframework.security").forEach(name -> logging.setLogLevel(name, null));
        }
        assertThat(log.getAll()).doesNotContain("0123456789abcdef");
    }

    @Test
    void tokensAreJudgedByTheirSignatureAgeAndScope() throws Exception {
        KeyPair issuer = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        Path pem = publicKeyFile(issuer);
        try (var api = new Api("spring.security.oauth2.resourceserver.jwt.public-key-location=" + pem.toUri())) {
            Function<String[], List<Integer>> outcome = token -> List.of(
                    api.post("/v1/compare", PAIR, token).status(),
                    api.send("PUT", "/v1/collections/c", new byte[0], token).status() / 100 * 100);
            assertEquals(List.of(200, 200), outcome.apply(token(issuer, "graphkin:write", 600)));
            assertEquals(List.of(200, 400), outcome.apply(token(issuer, "graphkin:read", 600)));
            assertEquals(List.of(403, 400), outcome.apply(token(issuer, "email", 600)));
            assertEquals(List.of(401, 400), outcome.apply(token(issuer, "graphkin:write", -600)));
            assertEquals(
                    List.of(401, 400),
                    outcome.apply(token(KeyPairGenerator.getInstance("RSA").generateKeyPair(), "graphkin:write", 600)));
        }
    }

    @Test
    void keysWorkWhileTheIssuerIsDown() throws IOException {
        try (var issuer = new Relay("127.0.0.1:0")) {
            issuer.set(Relay.State.HANGS_UP);
            try (var api =
                    start("spring.security.oauth2.resourceserver.jwt.issuer-uri=http://127.0.0.1:" + issuer.port())) {
                api.get("/v1/jobs", as("a.b.c")).isProblem(429, "busy", "", "issuer");
                api.get("/v1/jobs", as(READ)).ok();
            }
        }
    }

    private static String[] token(KeyPair signer, String scope, int seconds) throws JOSEException {
        var token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .subject("caller")
                        .claim("scope", scope)
                        .expirationTime(Date.from(Instant.now().plusSeconds(seconds)))
                        .build());
        token.sign(new RSASSASigner(signer.getPrivate()));
        return as(token.serialize());
    }

    @Test
    void otherSitesAreRefusedUnlessListed() {
        Api open = Api.shared();
        open.post("/v1/compare", PAIR, "Origin", PAGE).isProblem(403, "forbidden", "", "another site");
        open.post("/v1/compare", PAIR, "Origin", "null").isProblem(403, "forbidden", "");
        open.post("/v1/compare", PAIR, "Sec-Fetch-Site", "same-site").isProblem(403, "forbidden", "");
        open.post("/v1/compare", PAIR, "Origin", "http://127.0.0.1:" + open.port())
                .ok();
        Function<Api, String> preflight = api -> api.send(
                        "OPTIONS", "/v1/compare", new byte[0], "Origin", PAGE, "Access-Control-Request-Method", "POST")
                .header("Access-Control-Allow-Origin");
        assertEquals("", preflight.apply(open));
        assertEquals(PAGE, preflight.apply(guarded));
        Reply failure = guarded.post("/v1/compare", "{}", "Origin", PAGE, "X-API-Key", READ);
        assertEquals(List.of(422, PAGE), List.of(failure.status(), failure.header("Access-Control-Allow-Origin")));
    }

    @Test
    void theOpenDefaultAnswersOnlyToLoopbackNames() throws IOException {
        for (String host : List.of(
                "localhost:1", "[::1]", "127.0.0.1", "page.example", "localhost.example", "127.0.0.1.example")) {
            assertThat(Api.shared().raw("GET /v1/jobs HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n"))
                    .startsWith(host.contains("example") ? "HTTP/1.1 403" : "HTTP/1.1 200");
        }
    }

    @Test
    void anUnsafeConfigurationDoesNotStart() {
        assertThatThrownBy(() -> new Api("server.address=0.0.0.0", "logging.level.org.springframework.boot=off"))
                .hasStackTraceContaining("graphkin.access.open=true");
        assertThatThrownBy(
                        () -> new Api("graphkin.access.write-keys=short", "logging.level.org.springframework.boot=off"))
                .hasStackTraceContaining("at least 16");
    }

    @Test
    void aSeparateManagementPortIsHeldToLoopbackToo() throws IOException {
        // It does not inherit server.address, so without an address of its own it listens on all.
        assertThatThrownBy(
                        () -> new Api("management.server.port=0", "logging.level.org.springframework.boot=off").close())
                .hasStackTraceContaining("management.server.address");
        try (var api = new Api("management.server.port=0", "management.server.address=127.0.0.1")) {
            assertEquals(200, managementStatus(api, "/actuator/prometheus"));
        }
    }

    @Test
    void aSeparateManagementPortAsksForCredentialsToo() throws IOException {
        try (var api = start("management.server.port=0", "management.server.address=127.0.0.1")) {
            assertEquals(401, managementStatus(api, "/actuator/prometheus"));
            assertEquals(200, managementStatus(api, "/actuator/health/readiness"));
        }
    }

    private static int managementStatus(Api api, String path) throws IOException {
        String port = api.bean(Environment.class).getRequiredProperty("local.management.port");
        var connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
        return connection.getResponseCode();
    }

    @Test
    void anAccessTokenMayHaveItsOwnTypeAndClaimOfScopes() throws Exception {
        KeyPair issuer = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        var token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .type(new JOSEObjectType("at+jwt"))
                        .build(),
                new JWTClaimsSet.Builder()
                        .subject("caller")
                        .claim("roles", List.of("graphkin:read"))
                        .expirationTime(Date.from(Instant.now().plusSeconds(600)))
                        .build());
        token.sign(new RSASSASigner(issuer.getPrivate()));
        String prefix = "spring.security.oauth2.resourceserver.jwt.";
        try (var api = new Api(
                prefix + "public-key-location=" + publicKeyFile(issuer).toUri(),
                prefix + "authorities-claim-name=roles")) {
            api.post("/v1/compare", PAIR, as(token.serialize())).ok();
            api.get("/v1/backup", as(token.serialize())).isProblem(403, "forbidden", "");
        }
    }

    @Test
    void eachCallerHasItsOwnIdempotencyKeys() {
        try (Api api = start("graphkin.jobs.run=false")) {
            Function<String, String> submit = key -> api.post(
                            "/v1/jobs", "{'compare':" + PAIR + "}", "X-API-Key", key, "Idempotency-Key", "shared")
                    .ok()
                    .get("id")
                    .asString();
            List<String> first = List.of(submit.apply(READ), submit.apply(WRITE));

            assertNotEquals(first.get(0), first.get(1));
            assertEquals(first, List.of(submit.apply(READ), submit.apply(WRITE)));
        }
    }

    private static Path publicKeyFile(KeyPair issuer) throws IOException {
        String key = Base64.getMimeEncoder().encodeToString(issuer.getPublic().getEncoded());
        return Files.writeString(
                Databases.folder().resolve("issuer.pem"),
                "-----BEGIN PUBLIC KEY-----\n" + key + "\n-----END PUBLIC KEY-----");
    }
}
