package io.graphkin.format.item;

import io.graphkin.data.Item;
import io.graphkin.support.Fault;

/** Fetches the items that a request names instead of spelling them out. */
public interface ItemResolver {
    /** For items inside files, which must be complete. */
    ItemResolver NONE = new ItemResolver() {
        @Override
        public Item file(InlineFile file) {
            throw refusal();
        }

        @Override
        public Item stored(String collection, String id) {
            throw refusal();
        }

        private Fault refusal() {
            return new Fault(Fault.Code.INVALID_ITEM, "An item in a file cannot be a file or a ref.");
        }
    };

    /** Notes what may not be as the caller meant it. */
    default void warn(String warning) {}

    /** The one item in a file. */
    Item file(InlineFile file);

    Item stored(String collection, String id);
}
