package io.graphkin.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.testing.Parsed;
import io.graphkin.testing.SharedData;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that real tools saved, against counts that other programs made. */
class PublicFilesTest {
    private static Stream<Graph> graphs(Parsed parsed) {
        return parsed.items().stream()
                .map(Item::content)
                .filter(Graph.class::isInstance)
                .map(Graph.class::cast);
    }

    private static List<Integer> counts(Parsed parsed) {
        return List.of(
                parsed.items().size(),
                parsed.items().stream().mapToInt(item -> item.content().size()).sum(),
                graphs(parsed).mapToInt(graph -> graph.edges().count()).sum());
    }

    @Test
    void sampleFilesGiveTheExpectedCounts() {
        List<String[]> rows = new String(SharedData.read("formats/expected.tsv"), StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split("\t"))
                .toList();

        assertThat(rows).isNotEmpty().allSatisfy(row -> {
            Parsed parsed = Parsed.of(row[0], SharedData.read("formats/" + row[0]));
            List<Set<Integer>> ends = graphs(parsed)
                    .flatMap(graph -> endsOf(graph.edges()).stream())
                    .toList();
            assertEquals(Stream.of(row[4], row[1], row[2]).map(Integer::valueOf).toList(), counts(parsed), row[0]);
            assertEquals(
                    row[3],
                    graphs(parsed)
                            .map(graph -> graph.directed() ? "yes" : "no")
                            .findFirst()
                            .orElse("n/a"),
                    row[0]);
            assertEquals(
                    Long.parseLong(row[5]),
                    ends.stream().filter(pair -> pair.size() == 1).count(),
                    row[0]);
            assertEquals(
                    Long.parseLong(row[6]),
                    graphs(parsed)
                            .mapToLong(graph -> endsOf(graph.edges()).stream()
                                    .filter(pair -> pair.size() == 2)
                                    .distinct()
                                    .count())
                            .sum(),
                    row[0]);
        });
    }

    private static List<Set<Integer>> endsOf(Edges edges) {
        return IntStream.range(0, edges.count())
                .mapToObj(edge -> Set.copyOf(List.of(edges.sources()[edge], edges.targets()[edge])))
                .toList();
    }

    @Test
    void stronglyRegularGraphsGetDifferentHashes() {
        assertThat(Parsed.of("sr.g6", SharedData.read("formats/sr251256.g6")).hashes())
                .hasSize(15)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "MUTAG, 188, 3371, 3721",
        "PTC_MR, 344, 4915, 5054",
        "NCI1, 4110, 122747, 132753",
        "NCI109, 4127, 122494, 132604",
        "PROTEINS, 1113, 43471, 81044",
        "PROTEINS_full, 1113, 43471, 81044",
        "ENZYMES, 600, 19580, 37282",
        "BZR, 405, 14479, 15535",
        "COX2, 467, 19252, 20289",
        "IMDB-BINARY, 1000, 19773, 96531",
        "IMDB-MULTI, 1500, 19502, 98903",
        "Mutagenicity, 4337, 131488, 133447",
        "AIDS, 2000, 31385, 32390",
        "DD, 1178, 334925, 843046"
    })
    void tuDataSetsGiveTheirPublishedCounts(String name, int graphs, int nodes, int edges) {
        assertEquals(
                List.of(graphs, nodes, edges),
                counts(Parsed.of(name + ".zip", SharedData.read("tu/" + name + ".zip"))));
    }

    @ParameterizedTest
    @CsvSource({"esol, 1128,", "lipophilicity, 4200,", "bace, 1513, 691", "bbbp, 2050, 1567"})
    void moleculeTablesGiveTheirRowsAndClasses(String name, int rows, Integer positives) {
        Parsed parsed = Parsed.of(name + ".csv", SharedData.read("molecules/" + name + ".csv"));

        assertThat(parsed.ids()).hasSize(rows).doesNotHaveDuplicates();
        assertTrue(positives == null || positives == Collections.frequency(parsed.targets(), 1L));
    }
}
