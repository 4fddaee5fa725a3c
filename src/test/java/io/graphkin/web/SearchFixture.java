package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Reply;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;

/** A service on one database, with shorthand for filling, indexing and searching its collections. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SearchFixture {
    static final String ORIGIN = "'query':{'points':[[0,0]]}";

    final List<String> database;
    final Api api;

    SearchFixture(List<String> database) {
        this.database = database;
        api = new Api(database);
    }

    @AfterAll
    void stop() {
        api.close();
    }

    static String named(Object id, String item) {
        return "{'id':'" + id + "'," + item.substring(1);
    }

    static String point(Object id, double x, double y) {
        return named(id, "{'points':[[" + x + "," + y + "]]}");
    }

    void add(String collection, Stream<String> items) {
        api.post("/v1/collections/" + collection + "/items", Api.items(items.toArray(String[]::new)))
                .ok();
    }

    Reply search(Api service, String collection, String fields) {
        return service.post("/v1/collections/" + collection + "/search", "{" + fields + "}");
    }

    List<String> ids(String collection, String fields) {
        return search(api, collection, fields).ok().get("hits").findValuesAsString("id");
    }

    void build(String collection, String fields) {
        Reply reply = api.post("/v1/collections/" + collection + "/indexes", "{" + fields + "}");
        assertEquals(202, reply.status(), reply::text);
        api.awaitJob(reply.header("Location"), "succeeded");
    }
}
