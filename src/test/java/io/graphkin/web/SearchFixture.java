package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Reply;
import io.graphkin.testing.StoreFixture;
import java.util.List;
import java.util.stream.Stream;

/** A service on each database in turn, with shorthand for filling, indexing and searching its collections. */
abstract class SearchFixture extends StoreFixture {
    static final String ORIGIN = "'query':{'points':[[0,0]]}";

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
