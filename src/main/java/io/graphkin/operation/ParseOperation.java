package io.graphkin.operation;

import io.graphkin.chemistry.ItemIdentity;
import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.ItemFileReader;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.item.InlineFile;
import io.graphkin.format.item.ItemView;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Turns a file into items. */
@Component
public final class ParseOperation implements Operation {
    private record Answer(
            String format,
            Map<String, String> options,
            List<ReadContext.SkippedRecord> skipped,
            List<String> warnings,
            List<ItemView> items) {}

    private final ItemFileReader files;

    ParseOperation(ItemFileReader files) {
        this.files = files;
    }

    @Override
    public String name() {
        return "parse";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.FILE);
    }

    @Override
    public void check(Request request, Session session) {
        request.get(Field.FILE);
    }

    @Override
    public Object run(Request request, Session session) {
        return parse(request.get(Field.FILE), session);
    }

    /** Returns the items with their hashes, to be written as JSON. */
    public Object parse(InlineFile file, Session session) {
        List<ItemView> items = new ArrayList<>();
        ReadContext.ItemSink sink = (item, worker) -> {
            // Hashing takes a reordered copy and scratch space, which matter only for large items.
            worker.reserve(item.bytes() * (item.bytes() > 1e6 ? 4 : 1.2));
            ItemView view = ItemView.of(item, ItemIdentity.of(CanonicalItem.of(item, worker), worker));
            return () -> items.add(view);
        };
        ItemFileReader.Report report =
                session.compute(Timings.READ, execution -> files.read(file.source(), file.options(), sink, execution));
        return new Answer(report.format(), report.options(), report.skipped(), report.warnings(), items);
    }
}
