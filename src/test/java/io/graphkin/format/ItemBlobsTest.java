package io.graphkin.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ItemBlobsTest {
    private static String json(Item item) {
        return Json.MAPPER.writeValueAsString(
                ItemView.of(item, CanonicalItem.of(item, Execution.UNBOUNDED).hash()));
    }

    @Seeded
    void anItemComesBackWhole(long seed) {
        Random random = Samples.random(seed);
        int size = 1 + random.nextInt(200);
        Graph plain = Samples.graph(random, size);
        List<String> ids = random.ints(size, 0, 0x10000)
                .mapToObj(unit -> "n" + (char) unit)
                .toList();
        Graph rich = new Graph(new Nodes(size, Labels.of(ids), Samples.matrix(random, size, 2), ids), plain.edges());
        Content content = List.of(
                        plain,
                        rich,
                        new PointSet(Samples.matrix(random, size, 3)),
                        new DistanceMatrix(Samples.matrix(random, size, size)))
                .get((int) seed % 4);
        Object target = Arrays.asList(null, "7", random.nextLong(), random.nextGaussian())
                .get(random.nextInt(4));
        var item = new Item(
                content,
                random.nextBoolean() ? null : Samples.masses(random, size),
                "id \ud83d\ude00",
                target,
                random.nextBoolean() ? null : "{\"a\":[1]}");

        Item decoded = ItemBlobs.decode(ItemBlobs.encode(item), Execution.UNBOUNDED);

        assertEquals(json(item), json(decoded));
        assertEquals(target, decoded.target());
    }

    @Test
    void aNewerVersionIsRefusedByName() {
        assertThat(assertThrows(Fault.class, () -> ItemBlobs.decode(new byte[] {99, 0}, Execution.UNBOUNDED))
                        .detail())
                .contains("format 99", "newer release");
    }
}
