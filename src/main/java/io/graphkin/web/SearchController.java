package io.graphkin.web;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.graphkin.job.Jobs;
import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.index.IndexRepository;
import io.graphkin.store.IndexStore;
import io.graphkin.support.Names;
import io.graphkin.web.server.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Searches of a collection, and its indexes. Building one is a job, which {@link JobsController} accepts. */
@RestController
@RequestMapping("/v1/collections/{name}")
final class SearchController {
    private record IndexView(
            String name,
            String state,
            String job,
            String method,
            @JsonRawValue String options,
            Instant createdAt) {
        static IndexView of(IndexRepository.Summary index) {
            return new IndexView(
                    index.name(),
                    Names.of(index.state()),
                    index.job(),
                    index.method(),
                    index.options(),
                    index.createdAt());
        }
    }

    private final Exchanges exchanges;
    private final OperationRegistry operations;
    private final Jobs jobs;
    private final SegmentRepository collections;
    private final IndexStore indexes;

    SearchController(
            Exchanges exchanges,
            OperationRegistry operations,
            Jobs jobs,
            SegmentRepository collections,
            IndexStore indexes) {
        this.exchanges = exchanges;
        this.operations = operations;
        this.jobs = jobs;
        this.collections = collections;
        this.indexes = indexes;
    }

    @PostMapping({"/search", "/duplicates"})
    void run(@PathVariable String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        exchanges.run(operations.get(Routes.lastPart(request)), request, response, fields -> fields.inCollection(name));
    }

    @GetMapping("/indexes")
    Map<String, List<IndexView>> all(@PathVariable String name) {
        return Map.of(
                "indexes",
                indexes.all(collections.version(name).id()).stream()
                        .map(IndexView::of)
                        .toList());
    }

    @GetMapping("/indexes/{index}")
    IndexView one(@PathVariable String name, @PathVariable String index) {
        return IndexView.of(indexes.summary(collections.version(name).id(), index));
    }

    @DeleteMapping("/indexes/{index}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String name, @PathVariable String index) {
        IndexRepository.Summary summary =
                indexes.summary(collections.version(name).id(), index);
        if (summary.state() == IndexRepository.State.BUILDING) {
            jobs.cancel(summary.job());
        }
        indexes.delete(summary.id());
    }
}
