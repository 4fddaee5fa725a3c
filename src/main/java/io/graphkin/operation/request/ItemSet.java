package io.graphkin.operation.request;

import io.graphkin.data.Item;
import io.graphkin.format.item.ItemReader;
import io.graphkin.format.json.JsonInput;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A field of a request that holds items, or names a collection of them.
 *
 * @param warnings about the files that the items were read from
 */
public record ItemSet(List<Item> items, @Nullable String collection, Location place, List<String> warnings) {
    /**
     * Where items stand in a request.
     *
     * @param firstIndex the index in the list at {@code pointer} of the first item; -1 if there is no list
     */
    public record Location(String pointer, int firstIndex) {
        public String of(int index) {
            return firstIndex < 0 ? pointer : pointer + "/" + (firstIndex + index);
        }

        /** The place of the items from {@code index} on. */
        public Location from(int index) {
            return firstIndex < 0 ? this : new Location(pointer, firstIndex + index);
        }
    }

    public static ItemSet readOne(JsonInput json, RequestSources sources) {
        var location = new Location(json.pointer(), -1);
        return new ItemSet(List.of(ItemReader.read(json, sources)), null, location, sources.takeWarnings());
    }

    public static ItemSet read(JsonInput json, RequestSources sources) {
        String pointer = json.pointer();
        List<Item> items = new ArrayList<>();
        List<String> collection = new ArrayList<>();
        json.object(List.of("items", "collection"), name -> {
            if (name.equals("items")) {
                items.addAll(json.list("items", () -> ItemReader.read(json, sources)));
            } else {
                collection.add(json.text());
            }
        });
        if (items.isEmpty() == collection.isEmpty()) {
            throw json.fault(
                    Fault.Code.INVALID_REQUEST, "An item set needs either a collection or at least one item in items.");
        }
        return collection.isEmpty()
                ? new ItemSet(items, null, new Location(pointer + "/items", 0), sources.takeWarnings())
                : new ItemSet(items, collection.get(0), new Location(pointer + "/collection", -1), List.of());
    }

    /** The items, fetched if they are a collection's. */
    public Inputs load(RequestSources sources) {
        List<Item> loaded = collection == null ? items : attributingFaults(() -> sources.collection(collection));
        requireNotEmpty(loaded.size());
        return new Inputs(loaded, place::of, index -> index, warnings);
    }

    /** Reads the collection, and points at its name if there is none. */
    public <T> T attributingFaults(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Fault fault) {
            throw fault.code() == Fault.Code.NOT_FOUND ? fault.under(place.pointer) : fault;
        }
    }

    /** Throws if the set turned out to be empty. */
    public void requireNotEmpty(int count) {
        if (count == 0) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "The collection " + Fault.quote(String.valueOf(collection)) + " is empty.",
                    place.pointer);
        }
    }
}
