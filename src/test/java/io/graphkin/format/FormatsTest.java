package io.graphkin.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.support.Fault;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Parsed;
import io.graphkin.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormatsTest {
    private static final String PAW = "{'graph':{'edges':[[0,1],[1,2],[2,0],[2,3]]%s}}";
    private static final String WEIGHTED = PAW.formatted(",'edgeWeights':[1.5,2,1,0.5]");
    private static final String LABELLED = WEIGHTED.replace("}}", ",'nodeLabels':['C','C','N','O']}}");
    private static final String CORNERS = "[[0,0,0.5],[1.5,0,0],[0,-2,0],[1,1,1.25]]";
    private static final String POINTS = "{'points':" + CORNERS + "}";
    private static final String MESH =
            "{'graph':{'edges':[[0,1],[1,2],[2,0],[2,3],[3,1]],'nodeFeatures':" + CORNERS + "}}";

    /** Each file in src/test/resources/formats, with its format and its items. */
    static Stream<Arguments> fixtures() {
        return Stream.of(
                        fixtures(
                                LABELLED,
                                "paw.graphml graphml",
                                "paw.gexf gexf",
                                "paw.gml gml",
                                "paw.dot dot",
                                "paw.json node-link",
                                "paw.jsonl items"),
                        fixtures(WEIGHTED, "paw.net pajek", "paw.mtx matrix-market", "paw-matrix.csv adjacency"),
                        fixtures(
                                WEIGHTED,
                                "paw-edges.csv edge-list",
                                "paw-snap.txt edge-list",
                                "paw-networkx.edgelist edge-list"),
                        fixtures(PAW.formatted(""), "paw.g6 graph6"),
                        fixtures(
                                "{'smiles':'CC(=O)O'}",
                                "acid.smi smiles",
                                "acid.csv smiles-table",
                                "acid.sdf sdf",
                                "acid-v3000.mol sdf"),
                        fixtures(
                                POINTS,
                                "tetra.csv points",
                                "tetra.txt points",
                                "tetra.npy points",
                                "tetra.xyz xyz",
                                "tetra-scan.xyz xyz"),
                        fixtures(POINTS + "\n" + POINTS, "tetra-fortran.npy points"),
                        fixtures(MESH, "tetra.off off", "tetra.ply ply", "tetra-binary.ply ply"))
                .flatMap(group -> group);
    }

    private static Stream<Arguments> fixtures(String items, String... files) {
        return Stream.of(files)
                .map(file -> file.split(" "))
                .map(file -> Arguments.of(file[0], file[1], items.split("\n")));
    }

    private static byte[] read(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/formats", name));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fixtures")
    void aFileGivesItsItemsPlainGzippedOrZipped(String name, String format, String[] items) throws IOException {
        byte[] bytes = read(name);

        Parsed parsed = Parsed.of(name, bytes).holds(items);

        assertEquals(format, parsed.report().format());
        Parsed.of(name.toUpperCase(Locale.ROOT) + ".gz", Packing.gzip(bytes)).holds(items);
        Parsed.of("files.zip", Packing.zip(Map.of("in/" + name, bytes, "README.txt", "About")))
                .holds(items);
        Parsed.of("upload", bytes, name.equals("tetra-scan.xyz") ? new String[] {"format=xyz"} : new String[0])
                .holds(items);
        Parsed.of(
                        "upload",
                        bytes,
                        parsed.report().options().entrySet().stream()
                                .map(Object::toString)
                                .toArray(String[]::new))
                .holds(items);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fixtures")
    void howTheTextWasSavedMakesNoDifference(String name, String format, String[] items) throws IOException {
        if (name.endsWith(".npy") || name.contains("binary")) {
            return;
        }
        String text = new String(read(name), StandardCharsets.UTF_8);
        for (String lineEnd : List.of("\r\n", "\r", " \n")) {
            String resaved = text.replace("\n", lineEnd);
            Parsed.of(name, "\uFEFF" + resaved + lineEnd + lineEnd).holds(items);
            Parsed.of(name, resaved.strip().getBytes(StandardCharsets.UTF_16)).holds(items);
            Parsed.of(name, resaved.getBytes(StandardCharsets.UTF_16LE)).holds(items);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fixtures")
    void mutationsGiveItemsOrAFaultInLittleMemory(String name) throws IOException {
        byte[] original = read(name);
        for (int seed = 0; seed < Integer.getInteger("graphkin.test.mutations", 400); seed++) {
            Random random = Samples.random(seed);
            byte[] mutated = Samples.mutated(original, random);
            try {
                Parsed parsed = Parsed.within(
                        5e7, random.nextBoolean() ? name : "upload", mutated, "skipBad=" + random.nextBoolean());
                assertThat(parsed.items()).isNotEmpty();
            } catch (Fault fault) {
                assertThat(fault.code()).as("seed " + seed).isIn(Fault.Code.INVALID_FILE, Fault.Code.TOO_LARGE);
            } catch (RuntimeException | OutOfMemoryError e) {
                throw new AssertionError("seed " + seed + ": " + new String(mutated, StandardCharsets.UTF_8), e);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.graphml | <graphml>  | <graph>
        a.gml     | graph [    | ' a ['
        a.dot     | graph {    | {
        a.json    | {"nodes":[ | [
        a.jsonl   | {"metadata": | {"a":
        """)
    void deepNestingIsRefused(String name, String start, String nesting) {
        assertThat(assertThrows(Fault.class, () -> Parsed.of(name, start + nesting.repeat(100_000)))
                        .detail())
                .containsIgnoringCase("nest");
    }

    @Test
    void xmlEntitiesAreNeverResolved(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
        String graph = "<graphml><graph><node id='a'><data key='label'>%s</data></node></graph></graphml>";

        Fault fault = assertThrows(
                Fault.class,
                () -> Parsed.of(
                        "a.graphml",
                        "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>" + graph.formatted("&e;")));

        assertThat(fault.detail()).contains("entity").doesNotContain("hidden");
        Parsed.of("a.graphml", "<!DOCTYPE graphml SYSTEM '" + secret.toUri() + "'>" + graph.formatted("&lt;"))
                .holds("{'graph':{'edges':[],'nodeLabels':['<']}}");
    }

    @ParameterizedTest(name = "{0}: {3}")
    @CsvFileSource(resources = "/bad-files.psv", delimiter = '|', quoteCharacter = '`')
    void aBrokenOrAmbiguousFileIsToldItsLineAndCause(String name, String text, int line, String cause) {
        Fault fault = assertThrows(
                Fault.class, () -> Parsed.of(name, text.replace("\\n", "\n").replace("\\t", "\t")));

        assertThat(fault.detail()).startsWith(name).contains(cause);
        assertEquals(line, fault.line(), fault.detail());
    }

    @Test
    void optionsChooseTheFieldsAndTheAnswerNamesThem() {
        String gml =
                "graph [ kind 3 node [ id 1 label \"x\" role \"in\" p 1 p 2 ] node [ id 2 role \"out\" p 3 p 4 ] edge [ source 1 target 2 km 7 via \"sea\" ] ]";

        Parsed parsed = Parsed.of(
                        "a.gml",
                        gml,
                        "label=ROLE",
                        "features=p",
                        "weight=km",
                        "edgeLabel=via",
                        "target=kind",
                        "directed=true",
                        "smiles=x")
                .holds(
                        "{'graph':{'directed':true,'edges':[[0,1]],'nodeLabels':['in','out'],'nodeFeatures':[[1,2],[3,4]],'edgeWeights':[7],'edgeLabels':['sea']}}");

        assertEquals(List.of(3L), parsed.targets());
        assertEquals(
                Map.of(
                        "label",
                        "role",
                        "features",
                        "p",
                        "weight",
                        "km",
                        "edgeLabel",
                        "via",
                        "target",
                        "kind",
                        "directed",
                        "true"),
                parsed.report().options());
        assertThat(parsed.warnings()).contains("ignored: 'label'", "option smiles does not apply");
        Parsed.of("a.gml", gml, "label=").holds("{'graph':{'edges':[[0,1]]}}");
        assertThat(assertThrows(Fault.class, () -> Parsed.of("a.gml", gml, "label=roll"))
                        .detail())
                .contains("Did you mean 'role'");
    }

    @Test
    void everyGraphOfAFileIsRead() {
        String arc = "{'graph':{'directed':true,'edges':[[0,1]]}}";

        assertEquals(
                List.of("two-1", "two-2"),
                Parsed.of("two.dot", "graph { a -- b } digraph { a -> b }")
                        .holds("{'graph':{'edges':[[0,1]]}}", arc)
                        .ids());
        Parsed.of("a.net", "*Vertices 2\n*Arcslist\n1 2\n*Edgeslist\n1 2\n*Vertices 2\n*Matrix\n0 3\n0 0")
                .holds(
                        "{'graph':{'directed':true,'edges':[[0,1],[0,1],[1,0]]}}",
                        arc.replace("}}", ",'edgeWeights':[3]}}"));
        Parsed.of("a.s6", ":Fa@x^\n").holds("{'graph':{'edges':[[0,1],[0,2],[1,2],[5,6]]}}");
    }

    @Test
    void hydrogensCanBeDroppedToMatchSmiles() throws IOException {
        String withHydrogen = new String(read("acid.sdf"), StandardCharsets.UTF_8).replaceFirst(" C  ", " H  ");

        assertThat(Parsed.of("a.sdf", withHydrogen).warnings()).contains("hydrogens");
        Parsed dropped = Parsed.of("a.sdf", withHydrogen, "hydrogens=false").holds("{'smiles':'C(=O)O'}");
        assertEquals(List.of("acetic acid"), dropped.ids());
        assertEquals(List.of(4.76), dropped.targets());
    }
}
