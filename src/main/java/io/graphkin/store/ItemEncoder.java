package io.graphkin.store;

import io.graphkin.chemistry.ItemIdentity;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Ids;
import io.graphkin.data.Item;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.file.ReadContext;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Encodes items for one write, and sees to it that each has an id of its own. */
final class ItemEncoder implements ReadContext.ItemSink {
    private final List<CollectionStore.Entry> entries = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    /** An item without an id gets its hash for one. */
    @Override
    public Runnable accept(Item item, Execution execution) {
        if (item.pattern().isPresent()) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM, "A pattern cannot be stored; search with it, by the method subgraph.");
        }
        String given = item.id();
        if (given == null) {
            execution.reserve(3 * item.bytes());
        }
        String id = Ids.require(
                given != null
                        ? given
                        : ItemIdentity.of(CanonicalItem.of(item, execution), execution)
                                .toString());
        // The encoder's buffer grows by half, and is then copied.
        execution.reserve(2.5 * item.bytes());
        byte[] blob = ItemBlobs.encode(item.withId(id));
        execution.release(2.5 * item.bytes());
        // The database and its driver hold copies until the commit.
        execution.reserve(250 + 3.0 * blob.length);
        return () -> {
            if (!ids.add(id)) {
                throw new Fault(
                        Fault.Code.INVALID_ITEM,
                        "The id " + Fault.quote(id) + " is used twice, so one item would replace the other.");
            }
            entries.add(new CollectionStore.Entry(id, blob));
        };
    }

    List<CollectionStore.Entry> toList() {
        return entries;
    }
}
