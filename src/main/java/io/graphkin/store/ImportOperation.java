package io.graphkin.store;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.ItemFileReader;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.item.InlineFile;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Reads a file into a collection. The whole file is read before anything is written. */
@Component
public final class ImportOperation implements Operation {

    private record Answer(
            int added,
            int replaced,
            long size,
            String format,
            Map<String, String> options,
            List<ReadContext.SkippedRecord> skipped,
            List<String> warnings) {}

    private final CollectionStore store;
    private final ItemFileReader files;

    ImportOperation(CollectionStore store, ItemFileReader files) {
        this.store = store;
        this.files = files;
    }

    @Override
    public String name() {
        return "import";
    }

    @Override
    public boolean writes() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.COLLECTION, Field.FILE);
    }

    @Override
    public void check(Request request, Session session) {
        StoredNames.require(request.get(Field.COLLECTION));
        request.get(Field.FILE);
    }

    @Override
    public Object run(Request request, Session session) {
        return importInto(request.get(Field.COLLECTION), request.get(Field.FILE), session);
    }

    /** Returns a report, to be written as JSON. */
    public Object importInto(String collection, InlineFile file, Session session) {
        StoredNames.require(collection);
        var itemEncoder = new ItemEncoder();
        ItemFileReader.Report report = session.compute(
                Timings.READ, execution -> files.read(file.source(), file.options(), itemEncoder, execution));
        CollectionStore.Written written = session.timings()
                .time(
                        Timings.STORE,
                        () -> store.put(
                                collection,
                                itemEncoder.toList(),
                                Optional.ofNullable(report.options().get("target")),
                                session));
        List<String> warnings = new ArrayList<>(report.warnings());
        if (written.replaced() > 0) {
            warnings.add(written.replaced() + " items replaced stored ones with the same ids.");
        }
        return new Answer(
                written.added(),
                written.replaced(),
                written.size(),
                report.format(),
                report.options(),
                report.skipped(),
                warnings);
    }
}
