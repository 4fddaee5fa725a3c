package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.store.CollectionStore;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import io.graphkin.testing.StoreFixture;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CollectionsTest extends StoreFixture {
    private static final byte[] NOTHING = new byte[0];

    private Reply send(String method, String path, String body) {
        return api.send(method, "/v1/collections/" + path, Packing.utf8(body.replace('\'', '"')));
    }

    private List<String> ids(String collection) {
        return send("GET", collection + "/export", "")
                .text()
                .lines()
                .map(line -> JsonMapper.shared().readTree(line).get("id").asString())
                .toList();
    }

    @Test
    void aCollectionIsCreatedListedAndDeleted() {
        assertEquals(201, send("PUT", "empty", "").status());
        assertEquals(200, send("PUT", "empty", "").status());
        assertThat(api.get("/v1/collections").ok().findValuesAsString("name"))
                .contains("empty")
                .isSorted();
        api.post("/v1/matrix", "{'method':'wwl','rows':{'collection':'empty'}}")
                .isProblem(422, "invalid-request", "/rows/collection", "is empty");

        assertEquals(204, send("DELETE", "empty", "").status());

        send("GET", "empty", "").isProblem(404, "not-found", "", "'empty'");
        send("GET", "empty/export", "").isProblem(404, "not-found", "", "'empty'");
        api.post("/v1/matrix", "{'method':'wwl','rows':{'collection':'empty'}}")
                .isProblem(404, "not-found", "/rows/collection", "'empty'");
        send("PUT", "no%20spaces", "").isProblem(422, "invalid-request", "", "letters, digits");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "a/b\\c",
                "Zo\u00eb \ud83d\ude00",
                "x\"); DROP TABLE items; --",
                "50%;a=b?#",
                "../up.json"
            })
    void anItemKeepsItsIdTargetAndMetadata(String id) {
        String path =
                "odd/items/" + URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
        String metadata = "{'n':12345678901234567890.50,'tags':['a',null,{'b':true}],'nul':'\\u0000'}";

        send("PUT", path, "{'points':[[2],[1]],'masses':[1,3],'target':7,'metadata':" + metadata + "}")
                .ok();

        Reply fetched = send("GET", path, "");
        assertEquals(id, fetched.ok().get("id").asString());
        assertThat(fetched.text().replace('"', '\''))
                .contains("'target':7,", "'metadata':" + metadata, "'points':[[2.0],[1.0]],'masses':[1.0,3.0]");
        assertEquals(204, send("DELETE", path, "").status());
        send("DELETE", path, "").isProblem(404, "not-found", "", "has no item");
    }

    @Test
    void pagesKeepTheOrderOfArrivalThroughReplacementsAndDeletions() {
        send(
                        "POST",
                        "paged/items",
                        Api.items(IntStream.range(0, 25)
                                .mapToObj(i -> "{'id':" + (100 - i) + ",'points':[[" + i + "]]}")
                                .toArray(String[]::new)))
                .ok();
        JsonNode changed = send(
                        "POST", "paged/items", Api.items("{'id':'new','smiles':'C'}", "{'id':100,'smiles':'N'}"))
                .ok();
        send("DELETE", "paged/items/99", "");

        List<String> paged = new ArrayList<>();
        for (String query = ""; query != null; ) {
            JsonNode page = send("GET", "paged/items?limit=5" + query, "").ok();
            page.get("items").forEach(item -> paged.add(item.get("id").asString()));
            query = page.has("next") ? "&after=" + page.get("next").asString() : null;
        }

        assertEquals(
                List.of(1, 1, 26),
                Stream.of("added", "replaced", "size")
                        .map(field -> changed.get(field).asInt())
                        .toList());
        assertThat(paged)
                .hasSize(25)
                .startsWith("100", "98")
                .endsWith("76", "new")
                .isEqualTo(ids("paged"));
        assertEquals(25, send("GET", "paged", "").ok().get("size").asInt());
        assertEquals(
                "N",
                send("GET", "paged/items/100", "")
                        .ok()
                        .at("/graph/nodeLabels/0")
                        .asString());
        send("GET", "paged/items?limit=0", "").isProblem(422, "invalid-request", "", "from 1 to 1000");
    }

    @Test
    void anImportIsAllOrNothingUnlessAskedToSkip() {
        String file = "id,smiles\n"
                + IntStream.range(0, 1500).mapToObj(i -> "m" + i + ",CC\n").collect(Collectors.joining())
                + "bad,C1C\nm0,CO\n";

        send("POST", "whole/import?filename=m.csv&id=id", file).isProblem(422, "invalid-file", "", "m.csv, line 1502");
        assertEquals(404, send("GET", "whole", "").status());

        JsonNode report = send("POST", "whole/import?filename=m.csv&id=id&skipBad=true", file)
                .ok();
        assertEquals(1500, report.get("added").asInt());
        assertThat(report.get("skipped").findValuesAsString("line")).containsExactly("1502", "1503");
        assertThat(report.at("/skipped/1/detail").asString()).contains("used twice");
        send("POST", "whole/items", Api.items("{'id':'x','smiles':'C'}", "{'id':'\\u0000','smiles':'C'}"))
                .isProblem(422, "invalid-item", "/items/1", "control");
        assertEquals(1500, ids("whole").size());
        send("POST", "whole/import?skip=true", file).isProblem(422, "invalid-request", "", "Did you mean 'skipBad'");
    }

    @Test
    void aWriteThatFailsMidwayLeavesNothing() {
        var store = api.bean(CollectionStore.class);
        List<CollectionStore.Entry> entries = IntStream.range(0, 2500)
                .mapToObj(i -> new CollectionStore.Entry("e" + i % 2400, NOTHING))
                .toList();

        assertThrows(RuntimeException.class, () -> store.put("torn", entries, Optional.empty(), Execution.UNBOUNDED));

        assertEquals(404, send("GET", "torn", "").status());
    }

    @Test
    void aMultipartUploadTakesOptionsFromItsFields() {
        String form = "--b\r\nContent-Disposition: form-data; name=\"target\"\r\n\r\nbp\r\n"
                + "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"solvents.csv\"\r\n\r\nsmiles,bp,mp\nCCO,78.4,-114\r\n--b--\r\n";
        String[] type = {"Content-Type", "multipart/form-data; boundary=b"};

        api.send("POST", "/v1/collections/form/import", Packing.utf8(form), type)
                .ok();

        assertEquals(
                78.4,
                send("GET", "form/items/solvents-1", "").ok().get("target").asDouble());
        api.send("POST", "/v1/parse", Packing.utf8(form.substring(0, 130)), type)
                .isProblem(400, "unreadable", "", "multipart");
    }

    @Test
    void anExportImportsAsTheSameCollection() {
        send(
                        "POST",
                        "source/items",
                        Api.items(
                                "{'id':'g','target':'a','metadata':{'nodes':[1]},'graph':{'directed':true,'edges':[[1,0]],'nodeIds':['e\u0301',' y'],'edgeWeights':[0.1],'edgeLabels':[1]}}",
                                "{'distances':[[0,1e-300],[2,0]],'target':0.5}"))
                .ok();
        byte[] export = send("GET", "source/export", "").body();

        api.send("POST", "/v1/collections/copy/import", Packing.gzip(export)).ok();

        assertArrayEquals(export, send("GET", "copy/export", "").body());
        assertEquals(
                send("GET", "source/items", "").ok().at("/items/1/hash").asString(),
                ids("copy").get(1));
    }

    @Test
    void operationsTakeCollectionsRefsAndFiles() {
        String items = Api.items("{'id':'a','smiles':'CCO'}", "{'id':'b','smiles':'CCN'}");
        send("POST", "used/items", items).ok();
        for (String request : List.of(
                "matrix wwl rows",
                "features wl-subtree input",
                "embeddings mean-pool input",
                "node-embeddings wl-propagation input")) {
            String[] parts = request.split(" ");
            String body = "{'method':'" + parts[1] + "','" + parts[2] + "':%s}";
            JsonNode stored = api.post("/v1/" + parts[0], body.formatted("{'collection':'used'}"))
                    .ok();
            assertEquals(
                    api.post("/v1/" + parts[0], body.formatted(items))
                            .ok()
                            .asObject()
                            .without("warnings"),
                    stored.asObject().without("warnings"));
        }
        String ref = "{'ref':{'collection':'used','id':'%s'}}";
        assertEquals(1, api.value("wl-subtree", "", ref.formatted("a"), "{'file':{'name':'x.smi','text':'OCC'}}"));
        assertThat(api.compare("wwl", "", ref.formatted("a"), "{'file':{'text':'graph{a[color=red]}'}}")
                        .text())
                .contains("ignored: 'color'");
        api.compare("wwl", "", ref.formatted("z"), "{}").isProblem(404, "not-found", "/a/ref", "no item 'z'");
        api.compare("wwl", "", "{'file':{'name':'x.smi','base64':'Q0MKQ08='}}", "{}")
                .isProblem(422, "invalid-item", "/a/file", "holds 2 items");
    }

    @Test
    void concurrentWritersLoseNothingAndReadersSeeWholeWrites() {
        List<CompletableFuture<Void>> writers = IntStream.range(0, 4)
                .mapToObj(writer -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, 5).forEach(round -> {
                            String[] items = IntStream.range(0, 20)
                                    .mapToObj(i -> "{'id':'%d-%d-%d','points':[[1]]}".formatted(writer, round, i))
                                    .toArray(String[]::new);
                            send("POST", "shared/items", Api.items(items)).ok();
                            assertEquals(0, ids("shared").size() % 20);
                        }),
                        task -> new Thread(task).start()))
                .toList();
        writers.forEach(CompletableFuture::join);

        assertThat(ids("shared")).hasSize(400).doesNotHaveDuplicates();
        assertEquals(400, send("GET", "shared", "").ok().get("size").asInt());
    }
}
