package io.graphkin.engine.operation;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.engine.EngineProperties;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.file.Archives;
import io.graphkin.format.file.Source;
import io.graphkin.format.graph.TuReader;
import io.graphkin.format.json.ItemView;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** Turns a file into items. */
@Component
public final class FileParsing {
    private record Answer(String format, Iterable<ItemView> items, List<String> warnings) {}

    private final Archives archives;

    FileParsing(EngineProperties properties) {
        archives = new Archives(
                properties.limits().unpackedSize().toBytes(),
                properties.limits().archiveEntries());
    }

    /** Returns the items with their hashes, to be written as JSON. */
    public Object parse(Source file, Session session) {
        if (!Archives.isZip(file)) {
            throw file.fault("This is not a zip archive; send a data set in the TU Dortmund format.");
        }
        List<String> warnings = new ArrayList<>();
        List<Item> items = session.compute(
                Timings.READ,
                execution -> TuReader.read(file, archives.unzip(file, execution), warnings::add, execution));
        List<CanonicalItem> canonical = new Inputs(items, index -> "").canonical(session);
        return new Answer(
                "tu",
                VectorOperation.lazily(
                        items.size(),
                        index -> ItemView.of(
                                items.get(index), canonical.get(index).hash())),
                warnings);
    }
}
