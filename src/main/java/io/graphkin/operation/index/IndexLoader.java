package io.graphkin.operation.index;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.model.ModelDocument;
import io.graphkin.search.HnswIndex;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** Loads indexes for searching, and keeps them in memory. A loaded index is brought up to date before each search. */
@Component
public final class IndexLoader {
    private record Key(long index) {}

    private final SegmentRepository segments;
    private final IndexRepository repository;
    private final Catalogue catalogue;

    IndexLoader(SegmentRepository segments, IndexRepository repository, Catalogue catalogue) {
        this.segments = segments;
        this.repository = repository;
        this.catalogue = catalogue;
    }

    /** Throws unless the index is ready. */
    public LoadedIndex open(SegmentRepository.Version collection, IndexRepository.Summary index, Session session) {
        requireReady(index);
        Predicate<LoadedIndex> isCurrent =
                known -> known.revision() >= collection.revision() && known.linked() >= index.linked();
        return session.compute(Timings.COMPUTE, execution -> {
            Function<Optional<LoadedIndex>, LoadedIndex> refresh =
                    stale -> refresh(collection, index, stale, session, execution);
            return session.searchCache()
                    .current(new Key(index.id()), isCurrent, refresh, LoadedIndex::bytes, execution)
                    .value();
        });
    }

    private static void requireReady(IndexRepository.Summary index) {
        if (index.state() != IndexRepository.State.READY) {
            String state = index.state() == IndexRepository.State.BUILDING
                    ? " is still being built"
                    : " could not be built, and may be created again";
            throw new Fault(
                    Fault.Code.CONFLICT,
                    "The index " + Fault.quote(index.name()) + state + "; see /v1/jobs/" + index.job() + ".",
                    "/index");
        }
    }

    /** Reuses whatever of {@code stale} is still current. */
    private LoadedIndex refresh(
            SegmentRepository.Version collection,
            IndexRepository.Summary index,
            Optional<LoadedIndex> stale,
            Session session,
            Execution execution) {
        IndexEncoder encoder =
                stale.map(LoadedIndex::encoder).orElseGet(() -> encoder(index, method(index, execution), execution));
        List<LoadedIndex.Segment> current = new SegmentEncoder(
                        segments, repository, collection, index.id(), encoder, session)
                .update(stale.map(LoadedIndex::segments).orElse(List.of()), execution);
        LoadedIndex.NeighbourGraph graph = null;
        if (encoder.hasGraph()) {
            HnswIndex hnsw = stale.filter(known -> known.linked() >= index.linked())
                    .map(known -> requireNonNull(known.graph()).hnsw())
                    .orElseGet(() -> loadGraph(index, execution));
            graph = LoadedIndex.NeighbourGraph.of(hnsw, current);
        }
        return new LoadedIndex(encoder, collection.revision(), index.linked(), current, graph);
    }

    private HnswIndex loadGraph(IndexRepository.Summary index, Execution execution) {
        byte[] stored = requiredPart(index, IndexRepository.GRAPH, execution);
        // A stored link takes two or three bytes; a loaded one four, and a share of its array's header.
        execution.reserve(5.0 * stored.length);
        return HnswIndex.of(stored);
    }

    /** The index's own copy of its method. */
    ConfiguredMethod method(IndexRepository.Summary index, Execution execution) {
        Model model = ModelDocument.read(repository.method(index.id(), execution), execution);
        return model.configure(catalogue, IndexOptions.fromJson(index.options()).type().use);
    }

    /** The encoder of an index whose fit has been stored. */
    IndexEncoder encoder(IndexRepository.Summary index, ConfiguredMethod method, Execution execution) {
        IndexFit fit = IndexFit.of(requiredPart(index, IndexRepository.FITTED, execution));
        return new IndexEncoder(method, IndexOptions.fromJson(index.options()), fit);
    }

    private byte[] requiredPart(IndexRepository.Summary index, int part, Execution execution) {
        return repository
                .part(index.id(), part, execution)
                .orElseThrow(() -> new Fault(
                        Fault.Code.NOT_FOUND, "The index " + Fault.quote(index.name()) + " has been deleted."))
                .content();
    }
}
