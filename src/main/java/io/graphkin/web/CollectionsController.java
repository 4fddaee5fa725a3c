package io.graphkin.web;

import io.graphkin.operation.Download;
import io.graphkin.operation.request.ItemSet;
import io.graphkin.store.CollectionItems;
import io.graphkin.store.CollectionStore;
import io.graphkin.store.ImportOperation;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Collections and their items. */
@RestController
@RequestMapping("/v1/collections")
final class CollectionsController {
    private final Exchanges exchanges;
    private final CollectionStore store;
    private final CollectionItems items;
    private final ImportOperation importing;

    CollectionsController(
            Exchanges exchanges, CollectionStore store, CollectionItems items, ImportOperation importing) {
        this.exchanges = exchanges;
        this.store = store;
        this.items = items;
        this.importing = importing;
    }

    @GetMapping
    Map<String, Object> all(HttpServletRequest request) {
        return Pages.byName("collections", store.all(), CollectionStore.Summary::name, request);
    }

    @GetMapping("/{name}")
    CollectionStore.Summary one(@PathVariable String name) {
        return store.summary(name);
    }

    @PutMapping("/{name}")
    void create(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.answer(request, response, exchange -> {
            response.setStatus((store.create(name, exchange.session()) ? HttpStatus.CREATED : HttpStatus.OK).value());
            return store.summary(name);
        });
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) {
        try (Exchange exchange = exchanges.open(request, response)) {
            store.delete(name, exchange.session());
        }
    }

    @GetMapping("/{name}/items")
    void page(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        QueryString query = QueryString.of(request).allowing("limit", "after", "filter", "seed");
        String filter = query.values().get("filter");
        boolean sampled = query.values().containsKey("seed");
        if (sampled && query.values().containsKey("after")) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "A seed asks for a random sample, which has one page; leave out after.");
        }
        exchanges.answer(
                request,
                response,
                exchange -> sampled
                        ? items.sample(
                                name,
                                query.number("seed", 0, 0, Long.MAX_VALUE),
                                query.limit(),
                                filter,
                                exchange.session())
                        : items.page(
                                name,
                                query.number("after", -1, 0, Long.MAX_VALUE),
                                query.limit(),
                                filter,
                                exchange.session()));
    }

    @PostMapping("/{name}/items")
    void add(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        exchanges.answer(
                request,
                response,
                exchange -> items.add(name, exchange.readJson(ItemSet::read), exchange.sources(), exchange.session()));
    }

    @GetMapping("/{name}/items/{id}")
    void item(
            @PathVariable String name,
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        exchanges.answer(request, response, exchange -> items.get(name, id, exchange.session()));
    }

    @PutMapping("/{name}/items/{id}")
    void put(
            @PathVariable String name,
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        exchanges.answer(request, response, exchange -> {
            ItemSet sent = exchange.readJson(ItemSet::readOne);
            var named = new ItemSet(List.of(sent.items().get(0).withId(id)), null, sent.place(), sent.warnings());
            return items.add(name, named, exchange.sources(), exchange.session());
        });
    }

    @DeleteMapping("/{name}/items/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteItem(
            @PathVariable String name,
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response) {
        try (Exchange exchange = exchanges.open(request, response)) {
            store.delete(name, id, exchange.session());
        }
    }

    @PostMapping("/{name}/import")
    void importFile(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        exchanges.answer(
                request, response, exchange -> importing.importInto(name, exchange.readFile(), exchange.session()));
    }

    @GetMapping("/{name}/export")
    void export(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        try (Exchange exchange = exchanges.openDownload(request, response)) {
            AnswerFormat format = AnswerFormat.ofExport(request);
            boolean csv = format == AnswerFormat.CSV;
            Download lines =
                    items.export(name, csv, QueryString.of(request).values().get("filter"), exchange.session());
            // The collection exists, so its name is plain ASCII.
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + (csv ? ".csv\"" : ".jsonl\""));
            exchange.send(lines, format);
        }
    }
}
