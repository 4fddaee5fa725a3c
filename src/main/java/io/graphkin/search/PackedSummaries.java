package io.graphkin.search;

import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.format.blob.ItemBlobs;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** The summaries of many items in one array, at a third of the memory. One is decoded whenever it is asked for. */
public final class PackedSummaries extends AbstractList<ItemSummary> implements RandomAccess {
    private final byte[] packed;
    private final int[] starts;

    public PackedSummaries(List<ItemSummary> summaries) {
        var out = new BlobWriter();
        starts = new int[summaries.size()];
        for (int index = 0; index < starts.length; index++) {
            ItemSummary summary = summaries.get(index);
            starts[index] = out.length();
            out.longs(new long[] {summary.ordinal()});
            out.text(summary.id());
            ItemBlobs.writeTarget(summary.target(), out);
            out.optional(summary.metadata(), out::text);
        }
        packed = out.toBytes();
    }

    @Override
    public ItemSummary get(int index) {
        var in = new BlobReader(packed);
        in.seek(starts[index]);
        return new ItemSummary(in.longs()[0], in.text(), ItemBlobs.readTarget(in), in.optional(in::text));
    }

    @Override
    public int size() {
        return starts.length;
    }

    public long bytes() {
        return 64L + packed.length + 4L * starts.length;
    }
}
