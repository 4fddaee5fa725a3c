package io.graphkin.search;

import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.format.blob.ItemBlobs;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored form of an index over one segment of a collection. A blob starts with its format version.
 *
 * @param coding stands for the method and its version; codes made under another are of no use
 * @param leftOut how many of the segment's items the index cannot take
 */
public record EncodedSegment(long coding, List<Entry> entries, int leftOut) {
    private static final int VERSION = 1;

    /** {@code fingerprint} stands for the item's bytes and the way they were coded; while it holds, so does the code. */
    public record Entry(ItemSummary item, long fingerprint, long[] code) {}

    public byte[] toBytes() {
        var out = new BlobWriter();
        out.varint(VERSION);
        out.longs(new long[] {coding});
        out.varint(leftOut);
        out.varint(entries.size());
        for (Entry entry : entries) {
            out.longs(new long[] {entry.item.ordinal(), entry.fingerprint});
            out.text(entry.item.id());
            ItemBlobs.writeTarget(entry.item.target(), out);
            out.optional(entry.item.metadata(), out::text);
            out.longs(entry.code);
        }
        return out.toBytes();
    }

    public static EncodedSegment of(byte[] blob) {
        var in = new BlobReader(blob);
        in.requireVersion(VERSION, "An index");
        long coding = in.longs()[0];
        int leftOut = in.varint();
        List<Entry> entries = new ArrayList<>();
        for (int left = in.varint(); left > 0; left--) {
            long[] head = in.longs();
            entries.add(new Entry(
                    new ItemSummary(head[0], in.text(), ItemBlobs.readTarget(in), in.optional(in::text)),
                    head[1],
                    in.longs()));
        }
        return new EncodedSegment(coding, entries, leftOut);
    }
}
