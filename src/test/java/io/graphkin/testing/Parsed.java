package io.graphkin.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Item;
import io.graphkin.format.ItemFileReader;
import io.graphkin.format.file.ArchiveExtractor;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.item.ItemReader;
import io.graphkin.format.item.ItemResolver;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the readers make of a file, without a server. */
public record Parsed(List<Item> items, ItemFileReader.Report report) {
    private static final ItemFileReader READER = new ItemFileReader(new ArchiveExtractor(1 << 28, 100));

    /** Options are given as {@code name=value}. The readers may claim 1 GB. */
    public static Parsed of(String name, byte[] bytes, String... options) {
        return within(1e9, name, bytes, options);
    }

    public static Parsed of(String name, String text, String... options) {
        return of(name, Packing.utf8(text), options);
    }

    public static Parsed within(double mostBytes, String name, byte[] bytes, String... options) {
        List<Item> items = new ArrayList<>();
        Map<String, String> named = Stream.of(options)
                .map(option -> option.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        Execution bounded = new Execution() {
            private double claimed;

            @Override
            public void checkpoint() {}

            @Override
            public void reserve(double more) {
                claimed += more;
                if (claimed > mostBytes) {
                    throw new Fault(Fault.Code.TOO_LARGE, "Out of memory");
                }
            }

            @Override
            public void forEach(int count, Step step) {
                IntStream.range(0, count).forEach(index -> step.run(index, this));
            }
        };
        return new Parsed(
                items,
                READER.read(new SourceFile(name, bytes), named, (item, execution) -> () -> items.add(item), bounded));
    }

    /** The hash of an item in JSON with single quotes. */
    public static ContentHash hash(String json) {
        return hashOf(JsonInput.read(
                json.replace('\'', '"'), Execution.UNBOUNDED, input -> ItemReader.read(input, ItemResolver.NONE)));
    }

    private static ContentHash hashOf(Item item) {
        return CanonicalItem.of(item, Execution.UNBOUNDED).hash();
    }

    public List<ContentHash> hashes() {
        return items.stream().map(Parsed::hashOf).toList();
    }

    public List<String> ids() {
        return items.stream().map(Item::id).toList();
    }

    public List<Object> targets() {
        return items.stream().map(Item::target).toList();
    }

    public String warnings() {
        return String.join("\n", report.warnings());
    }

    /** Checks that the file held exactly these items. */
    public Parsed holds(String... expected) {
        assertEquals(
                Stream.of(expected).map(Parsed::hash).toList(),
                hashes(),
                () -> Json.MAPPER.writeValueAsString(
                        items.stream().map(item -> ItemView.of(item, null)).toList()));
        return this;
    }
}
