package io.graphkin.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.chemistry.Smarts;
import io.graphkin.chemistry.Smiles;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.matching.subgraph.IsomorphismSearch;
import io.graphkin.matching.subgraph.SearchOutcome;
import io.graphkin.math.Permutations;
import io.graphkin.method.Bounds;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SubgraphsTest {
    private static final List<int[]> ALL_OF_SIX = BruteForce.matchings(6, 6).stream()
            .filter(targets -> Arrays.stream(targets).allMatch(node -> node >= 0))
            .toList();

    private final Api api = Api.shared();

    @Seeded
    void aCommonSubgraphIsTheLargestOfItsKind(long seed) {
        Random random = Samples.random(seed);
        for (int round = 0; round < 12; round++) {
            boolean connected = round % 2 == 0;
            boolean induced = round % 4 >= 2;
            List<Graph> pair = BruteForce.pair(random, 5);
            ToIntFunction<int[]> size =
                    targets -> BruteForce.commonSize(pair.get(0), pair.get(1), targets, connected, induced);
            int largest = BruteForce.matchings(pair.get(0).size(), pair.get(1).size()).stream()
                    .mapToInt(size)
                    .max()
                    .orElseThrow();
            String params = "'connected':" + connected + ",'induced':" + induced;
            Comparison full = Direct.of("common-subgraph", params)
                    .compare(Item.of(pair.get(0)), Item.of(pair.get(1)), Include.MATCHING);
            Comparison brief = Direct.of("common-subgraph", params + ",'effort':100")
                    .compare(Item.of(pair.get(0)), Item.of(pair.get(1)), Include.MATCHING);

            assertEquals(largest, full.remarks().size(), params);
            assertTrue(full.convergence().converged());
            Stream.of(full, brief)
                    .forEach(found -> assertEquals(
                            found.remarks().size(),
                            size.applyAsInt(found.details().matching().targets())));
            assertThat(full.value())
                    .isBetween(
                            brief.remarks().bounds().lower(),
                            brief.remarks().bounds().upper());
        }
    }

    @Test
    void aTriangleIsNoStarAlthoughTheirLineGraphsAreEqual() {
        assertEquals(0.5, api.value("common-subgraph", "", "{'smiles':'C1CC1'}", "{'smiles':'CC(C)C'}"));
    }

    @Seeded
    void aSubgraphIsFoundExactlyIfSomeMatchingEmbedsIt(long seed) {
        Random random = Samples.random(seed);
        for (int round = 0; round < 20; round++) {
            boolean induced = round % 2 == 0;
            List<Graph> pair = BruteForce.pair(random, 5);
            Graph b = pair.get(1);
            Graph a = round % 4 < 2
                    ? pair.get(0)
                    : b.inducedSubgraph(
                            Arrays.copyOf(Samples.permutation(random, b.size()), 1 + random.nextInt(b.size())));
            Comparison found =
                    Direct.of("subgraph", "'induced':" + induced).compare(Item.of(a), Item.of(b), Include.MATCHING);

            assertEquals(
                    BruteForce.matchings(a.size(), b.size()).stream()
                            .anyMatch(targets -> BruteForce.embeds(a, b, targets, induced)),
                    found.value() == 1);
            assertEquals(
                    found.value() == 1,
                    BruteForce.embeds(a, b, found.details().matching().targets(), induced));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
        smarts [OX2H]c Oc1ccccc1 COc1ccccc1
        smarts [CX3](=O)[O-] CC(=O)[O-] CC(=O)O
        smarts [NX3;!$(NC=O)] CCN CC(=O)N
        smarts [r5;!#6] c1ccsc1 c1ccncc1
        smarts C!@C CC1CC1 C1CC1
        smarts [F,Cl]~[#6].[#7] ClCCN BrCCN
        smarts C=,#N CC#N CCN
        smarts [$([CH3]),$([OH])]c Cc1ccccc1 CCc1ccccc1
        smiles CC(=O)[O-] CCC(=O)[O-].[Na+] CCC(=O)O
        smiles c1ccccc1 C1=CC2=CC=CC=C2C=C1 C1CCCCC1
        """)
    void aPatternMatchesOneMoleculeAndNotTheOther(String form, String pattern, String with, String without) {
        String a = "{'" + form + "':'" + pattern + "'}";
        assertEquals(1, api.value("subgraph", "", a, "{'smiles':'" + with + "'}"));
        assertEquals(0, api.value("subgraph", "", a, "{'smiles':'" + without + "'}"));
    }

    @Test
    void aPatternsAtomsKeepTheirNumbersAndItGoesNowhereElse() {
        String pattern = "{'smarts':'[OH]C=O'}";
        assertEquals(
                "[[0,3],[1,1],[2,2]]",
                api.compare("subgraph", "", pattern, "{'smiles':'CC(=O)O'}", "'include':['matching']")
                        .ok()
                        .get("matching")
                        .toString());
        api.compare("morgan", "", pattern, "{'smiles':'C'}").isProblem(422, "unsuitable-item", "/a", "subgraph");
        api.compare("subgraph", "", "{'smiles':'C'}", pattern).isProblem(422, "unsuitable-item", "/a", "goes in a");
        api.compare("subgraph", "", "{'smarts':'[C'}", "{'smiles':'C'}")
                .isProblem(422, "invalid-item", "/a/smarts", "SMARTS");
        api.post("/v1/collections/patterns/items", Api.items(pattern))
                .isProblem(422, "invalid-item", "/items/0", "cannot be stored");
    }

    @Test
    void aHopelessRecursivePatternStopsAtItsEffort() {
        String sheet =
                "c1cc2cc3cc4cc5ccc6cc7cc8cc9ccc%10cc%11cc%12cc(c1)c2c1c3c2c4c3c5c6c7c4c8c5c9c%10c%11c(c%121)c2c5c34";
        JsonNode answer = api.compare(
                        "subgraph",
                        "'effort':20000",
                        "{'smarts':'[$(" + "*~".repeat(30) + "[+3])]'}",
                        "{'smiles':'" + sheet.replace('c', 'C') + "'}")
                .ok();
        assertEquals(
                "{'lower':0.0,'upper':1.0}", answer.get("bounds").toString().replace('"', '\''));
    }

    @Seeded
    void aMutatedPatternIsMatchedOrRefused(long seed) {
        Random random = Samples.random(seed);
        Item target = Item.of(Smiles.parse("CC(=O)Nc1ccc([O-])cc1", Execution.UNBOUNDED));
        for (int round = 0; round < 20; round++) {
            String text = new String(
                    Samples.mutated(Packing.utf8("[$([#6;X3]=O),N;!r5]-,:[NH]!@c1[cR]c[c^2,v4]c[#6&D2]1"), random),
                    StandardCharsets.UTF_8);
            try {
                assertThat(Direct.of("subgraph", "")
                                .compare(Item.of(Smarts.toGraph(text)), target)
                                .value())
                        .isIn(0.0, 1.0);
            } catch (Fault fault) {
                assertEquals(Fault.Code.INVALID_ITEM, fault.code());
            }
        }
    }

    @Seeded
    void theIsomorphismSearchAgreesWithBruteForce(long seed) {
        Random random = Samples.random(seed);
        for (int round = 0; round < 6; round++) {
            // Unions of cycles are regular, so refinement alone tells none apart.
            int[] nodes = Permutations.identity(6);
            boolean directed = random.nextBoolean();
            List<Graph> pair = Stream.generate(() -> new Graph(
                            Nodes.withoutAttributes(6),
                            new Edges(directed, nodes, Samples.permutation(random, 6), null, null)))
                    .limit(2)
                    .toList();
            SearchOutcome found = IsomorphismSearch.find(
                    pair.get(0), pair.get(1), new SearchBudget(1_000_000, Execution.UNBOUNDED), Execution.UNBOUNDED);
            Predicate<int[]> isomorphism = targets -> BruteForce.embeds(pair.get(0), pair.get(1), targets, true);

            assertTrue(found.isProved());
            assertTrue(
                    found.matching() == null
                            ? ALL_OF_SIX.stream().noneMatch(isomorphism)
                            : isomorphism.test(found.matching().targets()));
        }
    }

    /** Both are strongly regular with the parameters (16, 6, 2, 2). */
    @Test
    void theRooksGraphIsNotTheShrikhandeGraph() {
        Function<int[][], Graph> cayley = steps -> Samples.graph(
                16,
                IntStream.range(0, 16)
                        .flatMap(node -> Stream.of(steps)
                                .mapToInt(step -> (node / 4 + step[0]) % 4 * 4 + (node + step[1]) % 4)
                                .filter(other -> other > node)
                                .flatMap(other -> IntStream.of(node, other)))
                        .toArray());
        Graph rook = cayley.apply(new int[][] {{0, 1}, {0, 2}, {0, 3}, {1, 0}, {2, 0}, {3, 0}});
        Graph shrikhande = cayley.apply(new int[][] {{0, 1}, {0, 3}, {1, 0}, {3, 0}, {1, 1}, {3, 3}});
        Random random = Samples.random(1);
        Graph copy = Samples.renumbered(shrikhande, Samples.permutation(random, 16), random);

        Comparison different = Direct.of("isomorphism", "").compare(Item.of(rook), Item.of(shrikhande));
        assertEquals(new Bounds(0, 0), different.remarks().bounds());
        Comparison same = Direct.of("isomorphism", "").compare(Item.of(copy), Item.of(shrikhande), Include.MATCHING);
        assertTrue(BruteForce.embeds(copy, shrikhande, same.details().matching().targets(), true));
    }
}
