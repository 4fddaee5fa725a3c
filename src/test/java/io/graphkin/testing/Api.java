package io.graphkin.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.graphkin.GraphkinApplication;
import io.graphkin.data.Content;
import io.graphkin.data.Item;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import io.graphkin.transport.Plan;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The running service on a loopback port. Every response is checked against openapi.yaml. */
public final class Api implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static Api shared;

    private final ConfigurableApplicationContext context;

    /** Starts on an empty H2 database. Settings are given as {@code name=value}. */
    public Api(String... settings) {
        this(Databases.h2(), settings);
    }

    public Api(List<String> database, String... settings) {
        String[] arguments = Stream.of(List.of("server.port=0", "logging.level.root=warn"), database, List.of(settings))
                .flatMap(List::stream)
                .map(setting -> "--" + setting)
                .toArray(String[]::new);
        context = SpringApplication.run(GraphkinApplication.class, arguments);
    }

    /** One service with the default settings, for all tests that need no others. */
    public static synchronized Api shared() {
        if (shared == null) {
            shared = new Api();
        }
        return shared;
    }

    public int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public <T> Collection<T> beans(Class<T> type) {
        return context.getBeansOfType(type).values();
    }

    public <T> T bean(String name, Class<T> type) {
        return context.getBean(name, type);
    }

    /** Sends text that an HTTP client would not, and reads until the service closes the connection. */
    public String raw(String request) throws IOException {
        try (var socket = new Socket("127.0.0.1", port())) {
            socket.getOutputStream().write(Packing.utf8(request));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Headers are given as name, value, name, value. */
    public Reply send(String method, String path, byte[] body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .timeout(Duration.ofMinutes(2));
        try {
            var response = CLIENT.send(
                    (headers.length > 0 ? request.headers(headers) : request).build(),
                    HttpResponse.BodyHandlers.ofByteArray());
            var reply = new Reply(response.statusCode(), response.headers(), response.body());
            assertNotEquals(500, reply.status(), reply::text);
            Contract.checkResponse(method, path, reply);
            return reply;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Reply get(String path, String... headers) {
        return send("GET", path, new byte[0], headers);
    }

    /** Posts JSON in which single quotes stand for double ones. */
    public Reply post(String path, String json, String... headers) {
        return send("POST", path, Packing.utf8(json.replace('\'', '"')), headers);
    }

    /** {@code params} is the inside of the object, and {@code more} holds further fields of the request. */
    public Reply compare(String method, String params, String a, String b, String... more) {
        String rest = Stream.of(more).map(field -> "," + field).collect(Collectors.joining());
        return post("/v1/compare", "{%s,'params':{%s},'a':%s,'b':%s%s}".formatted(naming(method), params, a, b, rest));
    }

    public double value(String method, String params, String a, String b) {
        return compare(method, params, a, b).ok().get("value").asDouble();
    }

    public double cost(String method, String params, String a, String b) {
        return compare(method, params, a, b).ok().get("cost").asDouble();
    }

    /** Submits a job and returns its path. */
    public String submit(String json) {
        Reply reply = post("/v1/jobs", json);
        assertEquals(202, reply.status(), reply::text);
        return reply.header("Location");
    }

    /** Waits for a job to end, which it must do in this state. */
    public JsonNode awaitJob(String job, String state) {
        eventually(() -> get(job).ok().has("finishedAt"));
        JsonNode ended = get(job).ok();
        assertEquals(state, ended.get("state").asString(), ended::toString);
        return ended;
    }

    /** The field that names a method, or a model if the name starts with @. */
    public static String naming(String method) {
        return method.startsWith("@") ? "'model':'" + method.substring(1) + "'" : "'method':'" + method + "'";
    }

    /** An item as JSON. */
    public static String item(Content content) {
        return Json.MAPPER.writeValueAsString(ItemView.of(Item.of(content), null));
    }

    /** An item set as JSON. */
    public static String items(String... items) {
        return "{'items':[" + String.join(",", items) + "]}";
    }

    public static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    public static Matrix matrix(JsonNode rows) {
        return Matrix.of(rows.valueStream().map(Api::numbers).toArray(double[][]::new));
    }

    public static Plan plan(JsonNode answer) {
        return JsonMapper.shared().treeToValue(answer.get("plan"), Plan.class);
    }

    /** Waits, for a bounded time, until something that another thread does has happened. */
    public static void eventually(BooleanSupplier condition) {
        org.awaitility.Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60))
                .until(condition::getAsBoolean);
    }

    @Override
    public void close() {
        context.close();
    }
}
