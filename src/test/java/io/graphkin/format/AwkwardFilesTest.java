package io.graphkin.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.data.Graph;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.ArchiveExtractor;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Parsed;
import io.graphkin.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other tools write them, which a reader of plain tables would misread. */
class AwkwardFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/awkward");
    private static final String PATH = "{'graph':{'edges':[[0,1],[1,2]]}}";

    private static byte[] bytes(String path) throws IOException {
        return Files.readAllBytes(FOLDER.resolve(path));
    }

    private static Parsed read(String path, String... options) throws IOException {
        return Parsed.of(path.substring(path.indexOf('/') + 1), bytes(path), options);
    }

    private static Matrix points(Parsed parsed) {
        return ((PointSet) parsed.items().get(0).content()).coordinates();
    }

    private static String refusal(String name, String text, String... options) {
        return assertThrows(Fault.class, () -> Parsed.of(name, text, options)).detail();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        tables/pandas-default-header.csv | 1 | 4 | 0 | option header
        tables/r-write-table.txt | 1 | 4 | 0 |
        tables/gene-named-set.csv | 1 | 5 | 0 | option group
        tables/centroids.csv | 1 | 3 | 0 | option features
        tables/pd_records.json | 1 | 6 | 0 |
        tables/list.json | 1 | 6 | 0 |
        tables/pd.xlsx | 1 | 6 | 0 |
        graphs/edges-src_id.csv | 2 | 6 | 4 |
        graphs/network.sif | 1 | 4 | 4 |
        graphs/triples.tsv | 1 | 4 | 4 | options from and to
        graphs/grid.edgelist | 1 | 6 | 7 |
        graphs/gephi_pair.zip | 1 | 4 | 2 |
        graphs/ogb.zip | 2 | 7 | 5 |
        graphs/edge_index.npy | 1 | 6 | 7 | option format
        graphs/adjacency.npy | 1 | 6 | 7 | option format
        graphs/sp_csr.npz | 1 | 6 | 7 |
        graphs/two-mode.net | 1 | 5 | 4 |
        graphs/graph.adjlist | 1 | 6 | 7 |
        graphs/nx.cyjs | 1 | 6 | 7 |
        graphs/hf_graphs.jsonl | 1 | 3 | 2 |
        points/points-labels.npz | 2 | 12 | 0 |
        points/tetra.obj | 1 | 4 | 6 |
        points/tetra.stl | 1 | 4 | 6 |
        points/tetra-binary.stl | 1 | 4 | 6 |
        points/wrapped-face.off | 1 | 4 | 4 |
        points/wedge-colours.ply | 1 | 3 | 3 | more values
        points/a.pcd | 1 | 6 | 0 |
        """)
    void aFileGivesItsCountsWithOrWithoutItsName(String path, int items, int nodes, int edges, @Nullable String warning)
            throws IOException {
        Parsed parsed = read(path);
        assertEquals(items, parsed.items().size());
        assertEquals(
                nodes,
                parsed.items().stream().mapToInt(item -> item.content().size()).sum());
        assertEquals(
                edges,
                parsed.items().stream()
                        .mapToInt(item -> item.content() instanceof Graph graph
                                ? graph.edges().count()
                                : 0)
                        .sum());
        assertThat(parsed.warnings()).contains(Objects.toString(warning, ""));
        String format = "format=" + parsed.report().format();
        assertEquals(parsed.hashes(), Parsed.of("upload", bytes(path), format).hashes());
        if (!path.endsWith("edge_index.npy")) {
            assertEquals(parsed.hashes(), Parsed.of("upload", bytes(path)).hashes());
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "graphs/ig.lgl,LGL",
        "points/ca.pdb,PDB",
        "points/a.cif,mmCIF",
        "points/leica.pts,PTS",
        "tables/pd.parquet,Parquet"
    })
    void whatIsNotReadIsRefusedByName(String path, String name) {
        assertThat(assertThrows(Fault.class, () -> read(path)).detail()).contains(name, "Convert it to");
        assertThat(assertThrows(Fault.class, () -> Parsed.of("upload", bytes(path)))
                        .detail())
                .contains(name);
    }

    @Test
    void otherSignaturesAreRefusedByName() {
        Map.of(
                        "\u0089HDF\r\n\u001A\n",
                        "HDF5",
                        "glTF\2\0\0\0",
                        "glTF",
                        "LASF\0\0",
                        "LAS",
                        "\0".repeat(257) + "ustar\0",
                        "tar",
                        "{\"asset\":{\"version\":\"2.0\"},\"scenes\":[{\"nodes\":[0]}]}",
                        "glTF",
                        "HEADER    PLANT PROTEIN\nCOMPND    X\n",
                        "PDB")
                .forEach((start, name) -> assertThat(assertThrows(
                                        Fault.class, () -> Parsed.of("a", start.getBytes(StandardCharsets.ISO_8859_1)))
                                .detail())
                        .contains(name));
    }

    static Stream<String> files() throws IOException {
        try (Stream<Path> paths = Files.walk(FOLDER)) {
            return paths
                    .filter(Files::isRegularFile)
                    .map(path -> path.getParent().getFileName() + "/" + path.getFileName())
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void mutationsGiveItemsOrAFaultInLittleMemory(String path) throws IOException {
        var original = new SourceFile(path, bytes(path));
        for (int seed = 0; seed < Integer.getInteger("graphkin.test.mutations", 300); seed++) {
            Random random = Samples.random(seed);
            byte[] mutated = mutated(original, random);
            try {
                Parsed parsed = Parsed.within(
                        5e7,
                        random.nextBoolean() ? path : "upload",
                        mutated,
                        "skipBad=" + random.nextBoolean(),
                        "sample=" + (seed % 4 == 0 ? "9" : ""));
                assertThat(parsed.items()).isNotEmpty();
            } catch (Fault fault) {
                assertThat(fault.code()).as("seed " + seed).isIn(Fault.Code.INVALID_FILE, Fault.Code.TOO_LARGE);
            } catch (RuntimeException | OutOfMemoryError e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
    }

    /** An archive's checksums would catch any change to it, so one of its files is changed and it is packed again. */
    private static byte[] mutated(SourceFile original, Random random) throws IOException {
        if (!ArchiveExtractor.isZip(original)) {
            return Samples.mutated(original.bytes(), random);
        }
        var archives = new ArchiveExtractor(1 << 20, 100);
        List<SourceFile> files = archives.unzip(original, Execution.UNBOUNDED);
        SourceFile victim = files.get(random.nextInt(files.size()));
        Map<String, Object> entries = new TreeMap<>();
        files.forEach(file -> entries.put(file.name(), file.bytes()));
        entries.put(
                victim.name(),
                Samples.mutated(archives.gunzipped(victim, Execution.UNBOUNDED).bytes(), random));
        return Packing.zip(entries);
    }

    @Test
    void columnsGetTheirRoles() throws IOException {
        assertEquals(2, points(read("tables/r-write-table.txt")).columns());
        assertEquals(4, points(read("tables/gene-named-set.csv")).columns());
        assertEquals(847.2, points(read("tables/centroids.csv")).get(0, 0));
        assertEquals(List.of(0L, 1L), read("graphs/ogb.zip").targets());
        assertEquals(List.of(0L, 1L), read("points/points-labels.npz").targets());
        assertEquals(List.of(1L), read("graphs/hf_graphs.jsonl").targets());
        assertEquals(
                "Class",
                Parsed.of("a.csv", "set,x,y,Class\na,1,2,p").report().options().get("target"));
        assertThat(Parsed.of("a.csv", "lat,lon\n1,179\n2,-179").warnings())
                .contains("metric", "great-circle", "coordinates");
        Parsed.of("a.csv", "0,1,2\n3,4,5.5", "header=false").holds("{'points':[[0,1,2],[3,4,5.5]]}");
        Parsed.of("a.csv", "My survey\n0,1,2\n3.5,4.5,5.5\n1.5,2.5,0.5")
                .holds("{'points':[[3.5,4.5,5.5],[1.5,2.5,0.5]]}");
        Parsed.of("a.json", "// rows\n[[0,1],[0.5,1.5],[2.5,3.5]]").holds("{'points':[[0,1],[0.5,1.5],[2.5,3.5]]}");
        assertThat(refusal("a.json", "[[null,1],[2,3],[4,5]]")).contains("Expected a number");
        Parsed.of("a.csv", "c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c").holds(PATH);
        assertThat(refusal("a.csv", "0,1,0\n1,,1\n0,1,0", "format=adjacency")).doesNotContain("skipBad");
    }

    @Test
    void aColumnHasOneType() {
        Parsed parsed = Parsed.of("a.csv", "smiles,well,class,mass\nCC,2E3,1E1,2E3\nCO,2F3,1F1,NA");
        assertEquals(
                "{\"smiles\":\"CC\",\"well\":\"2E3\",\"mass\":2000}",
                parsed.items().get(0).metadata());
        assertEquals(List.of("1E1", "1F1"), parsed.targets());
    }

    @Test
    void oneContentHasOneHashInEveryFormat() throws IOException {
        for (String path : List.of("tables/pd.xlsx", "tables/pd_records.json", "points/a.pcd")) {
            assertEquals(read("tables/list.json").hashes(), read(path).hashes(), path);
        }
        for (String path : List.of("points/tetra.stl", "points/tetra-binary.stl")) {
            assertEquals(read("points/tetra.obj").hashes(), read(path).hashes(), path);
        }
        assertEquals(
                read("graphs/adjacency.npy").hashes(), read("graphs/sp_csr.npz").hashes());
        assertEquals(
                read("graphs/adjacency.npy").hashes(),
                read("graphs/edge_index.npy", "format=edge-list").hashes());
        for (String path : List.of("points/binary.pcd", "points/compressed.pcd")) {
            assertThat(read(path).holds("{'points':[[1,2,3],[4,5,6]]}").warnings())
                    .contains("NaN");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[1.5,2],[3,4]]",
                "{'x':{'0':1.5,'1':3},'y':{'0':2,'1':4}}",
                "{'a':[1.5,3],'b':[2,4]}",
                "{'x':1.5,'y':2}\n{'y':4,'x':3}",
                "{'columns':['a','b'],'index':[0,1],'data':[[1.5,2],[3,4]]}",
                "[{'id':'a','vector':[1.5,2]},{'id':'b','vector':[3,4]}]"
            })
    void jsonRowsAreATable(String json) {
        Parsed.of("a.json", json.replace('\'', '"')).holds("{'points':[[1.5,2],[3,4]]}");
    }

    @Test
    void aWorkbookIsReadSheetBySheet() throws IOException {
        assertThat(read("tables/sheets.xlsx")
                        .holds("{'points':[[1.5,2],[3,4.25]]}")
                        .warnings())
                .contains("option sheet", "Drugs");
        Parsed drugs = read("tables/sheets.xlsx", "sheet=drugs").holds("{'smiles':'CCO'}", "{'smiles':'CC'}");
        assertEquals(List.of(-0.31, 1.81), drugs.targets());
        assertEquals(
                4,
                assertThrows(Fault.class, () -> read("tables/sheets.xlsx", "sheet=Broken"))
                        .line());
    }

    @Test
    void edgeListsOfOtherToolsAreRead() throws IOException {
        String weighted = "{'graph':{%s'edges':[[0,1],[1,2]],'edgeWeights':[5,-2]}}";
        Parsed.of("out.a", "% asym signed\n% 2 3 3\n1 2 5 1000000000\n2 3 -2 1000000001")
                .holds(weighted.formatted("'directed':true,"));
        Parsed.of("a.csv", "6,2,5,1289241911.7\n2,9,-2,1289241941.5").holds(weighted.formatted(""));
        Parsed.of("out.a", "% bip unweighted\n1 1\n2 1").holds(PATH);
        assertThat(Parsed.of("a.txt", "1 2 1082040961\n2 3 1082155839")
                        .holds(PATH)
                        .warnings())
                .contains("option weight");
        Parsed.of("a.txt", "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"")
                .holds(PATH);
        assertThat(Parsed.of("a.json", "{\"edge_index\":[[1,2],[2,3]]}").warnings())
                .contains("numbered from 1");
        Parsed.of("a.sif", "b\tbinds to\tgene a\tc\nc\tbinds to\tb")
                .holds(PATH.replace("}}", ",'edgeLabels':['binds to','binds to']}}"));
        Parsed.of(
                        "neo4j.zip",
                        Packing.zip(Map.of(
                                "people.csv", "personId:ID(Person),:LABEL\n1,Person\n2,Person",
                                "films.csv", "filmId:ID(Film),:LABEL\n1,Film",
                                "roles.csv", ":START_ID(Person),weight:float,:END_ID(Film),:TYPE\n1,2.5,1,ACTS")))
                .holds(
                        "{'graph':{'directed':true,'edges':[[0,2]],'nodeLabels':['Person','Person','Film'],'edgeWeights':[2.5],'edgeLabels':['ACTS']}}");
    }

    @Test
    void objCornersMayBeRelativeAndCarryTextures() {
        Parsed.of("a", "mtllib a.mtl\no a\nv 0 0 0 1 1 1\nv 1 0 0\nv 0 1 0 # top\nvt 0 0\nf -3/1/1 2//1 \\\n 3/1")
                .holds("{'graph':{'edges':[[0,1],[1,2],[2,0]],'nodeFeatures':[[0,0,0],[1,0,0],[0,1,0]]}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.obj | v 0 0 0\\nv 1 0 0\\nf 1 2 3 | 3
        a.stl | solid\\nfacet normal 0 0 1\\nouter loop\\nvertex 0 0 x | 4
        a.pcd | FIELDS x y\\nPOINTS 2\\nDATA ascii\\n1 2\\n3 | 5
        a.sif | a pp b\\nc pp | 2
        a.json | [[1,2],\\n[3,4],\\n[5,"x"]] | 3
        a.jsonl | {"edge_index":[[0],[1]]}\\n{"edge_index":[[0],[2]],"num_nodes":2} | 2
        a.adjlist | a 1\\nb {}\\nc x | 3
        """)
    void aFaultNamesItsLine(String name, String text, int line) {
        assertEquals(
                line,
                assertThrows(Fault.class, () -> Parsed.of(name, text.replace("\\n", "\n")))
                        .line());
    }

    @Test
    void twoMeshingsOfASquareAreSampledAlike() {
        String corners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
        for (String faces : List.of("f 1 2 3 4", "v 0.9 0.95 0\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5")) {
            Matrix sample = points(Parsed.of("a.obj", corners + faces, "sample=16000"));
            int[] cells = new int[16];
            IntStream.range(0, sample.rows())
                    .forEach(row -> cells[4 * (int) (4 * sample.get(row, 0)) + (int) (4 * sample.get(row, 1))]++);
            // A count of 1,000 has a standard deviation of about 31.
            Arrays.stream(cells).forEach(count -> assertEquals(1000, count, 125));
        }
        assertThat(refusal("a.obj", corners, "sample=10")).contains("needs faces");
        assertThat(Parsed.of("a.csv", "x,y\n1,2", "sample=10").warnings()).contains("option sample does not apply");
        assertEquals(
                4,
                points(Parsed.of("a.obj", corners + "f 1 2 3", "format=points")).rows());
    }
}
