package io.graphkin.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Graph;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.ReadContext;
import io.graphkin.math.Matrix;
import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Parsed;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String POINTS = "{'points':[[1.5,2000.25],[-3,4],[5,0.125]]}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n1.5,2000.25\n-3,4\n5,0.125",
                "1.5,2000.25\n-3,4\n5,.125",
                "1.5 2000.25\n  -3\t4\n5   1.25e-1",
                "1,5 2000,25\n-3 4\n5 0,125",
                "X;Y\n1,5;2000,25\n\u22123;4\n5;0,125",
                "x\ty\n1,5\t2000,25\n-3\t4\n5\t0,125",
                "x,y\n\"1,5\",\"2000,25\"\n-3,4\n5,\"0,125\"",
                "sep=|\nx|y\n1.5|2000.25\n-3|4\n5|0.125",
                "\"y\" , \"x\" , note\n\"2000.25\" , 1.5 , \"a, \"\"b\"\"\nc\"\n4,-3,\n0.125,5,d",
                "Survey of May,,\n,,\nx,y,\n1.5,2000.25,\n,,\n \n-3,4,\n5,0.125,\n,,",
                "Survey of May\nExported by,someone\n\nx,y\n1.5,2000.25\n-3,4\n5,0.125",
                "Survey of May\nwidth,height\n1.5,2000.25\n-3,4\n5,0.125",
                "# id,x,y\n7,1.5,2000.25\n# a remark\n8,-3,4\n9,5,0.125",
                ",0,1\n0,1.5,2000.25\n1,-3,4\n2,5,0.125",
                "ID,width,height,Class\n1,1.5,2000.25,0\n2,-3,4,1\n3,5,0.125,1",
                "place,Longitude,Latitude\na,2000.25,1.5\nb,4,-3\nc,0.125,5",
                "```csv\nx,y\n1.5,2000.25\n-3,4\n5,0.125\n```"
            })
    void aTableAsPeopleSaveItGivesTheSamePoints(String text) {
        Parsed.of("table.csv", text).holds(POINTS);
    }

    @Seeded
    void anyPointsSurviveAnyDialect(long seed) {
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 2 + random.nextInt(300), 2 + random.nextInt(4));
        String delimiter = List.of(",", ";", "\t", " ", ", ").get(random.nextInt(5));
        char decimal = delimiter.startsWith(",") || random.nextBoolean() ? '.' : ',';
        String header = random.nextBoolean()
                ? ""
                : IntStream.range(0, points.columns())
                        .mapToObj(axis -> "axis" + axis)
                        .collect(Collectors.joining(delimiter, "", "\n"));
        String rows = IntStream.range(0, points.rows())
                .mapToObj(row -> Arrays.stream(points.row(row))
                        .mapToObj(value -> String.valueOf(value).replace('.', decimal))
                        .collect(Collectors.joining(delimiter)))
                .collect(Collectors.joining("\n"));

        Parsed.of("table.txt", header + rows).holds(Api.item(new PointSet(points)));
    }

    @Test
    void aColumnGroupsRowsIntoSets() {
        Parsed parsed = Parsed.of(
                        "a.csv", "digit,x,y,mass,class\nb,0,0,1,odd\na,1,1,2,even\nb,2,2,3,odd", "group=digit")
                .holds("{'points':[[0,0],[2,2]],'masses':[1,3]}", "{'points':[[1,1]],'masses':[2]}");

        assertEquals(List.of("b", "a"), parsed.ids());
        assertEquals(List.of("odd", "even"), parsed.targets());
    }

    @Test
    void edgesTakeAnyNodeIdsAndSayHowTheyWereRead() {
        String path = "{'graph':{'edges':[[0,1],[1,2]]}}";

        Parsed named = Parsed.of("a.csv", "from;to\nZo\u00eb;\"A;B\"\n\"A;B\";99999999999999999999")
                .holds(path);

        assertEquals(
                List.of("Zo\u00eb", "A;B", "99999999999999999999"),
                ((Graph) named.items().get(0).content()).nodes().ids());
        assertThat(Parsed.of("a.txt", "1 2\n2.0 3").holds(path).warnings()).contains("read as edges");
        assertThat(Parsed.of("a.csv", "source,target\na,b\nb,a\nb,c\nc,b")
                        .holds(path)
                        .warnings())
                .contains("both directions");
        Parsed.of("a.csv", "Source,Target,Type\na,b,Directed\nb,a,Directed")
                .holds("{'graph':{'directed':true,'edges':[[0,1],[1,0]]}}");
        Parsed.of("a.txt", "1 2\n2 3", "format=points").holds("{'points':[[1,2],[2,3]]}");
        Parsed.of("a.txt", "0 1 0\n1 0 1\n0 1 0").holds(path);
        Parsed.of("a.csv", "C,note,b,,a\n0,x,1,a,0\n1,y,0,b,1\n0,z,1,c,0").holds(path);
        Parsed.of("a.txt", "ann 7\nbob 7").holds(path);
        Parsed.of("a.csv", "0,2\n2,0", "format=distances").holds("{'distances':[[0,2],[2,0]]}");
    }

    @Test
    void legacyTextIsReadWithAWarningOrAsTheOptionSays() {
        String table = "name,smiles\n%s,CC";
        byte[] cyrillic = table.formatted("\u042d\u0442\u0430\u043d").getBytes(Charset.forName("windows-1251"));

        Parsed western = Parsed.of("a.csv", table.formatted("\u00e9thane").getBytes(Charset.forName("windows-1252")));

        assertEquals(List.of("\u00e9thane"), western.ids());
        byte[] stray = Packing.utf8(table.formatted("?\u00e9\u00e9\u00e9\u00e9"));
        stray[table.indexOf('%')] = (byte) 0xFC;
        assertEquals(
                List.of("\u00fc\u00e9\u00e9\u00e9\u00e9"),
                Parsed.of("a.csv", stray).ids());
        assertThat(western.warnings()).contains("line 2", "option encoding");
        assertEquals(
                List.of("\u042d\u0442\u0430\u043d"),
                Parsed.of("a.csv", cyrillic, "encoding=windows-1251").ids());
    }

    @Test
    void moleculesKeepTheirColumnsAndRepeatedNamesAreNotIds() {
        Parsed parsed = Parsed.of("drugs.csv", "Name;logP;SMILES;Class\nsame;0,5;CC;1,0\nsame;007;CO;");

        assertEquals(List.of("drugs-1", "drugs-2"), parsed.ids());
        assertEquals(Arrays.asList(1L, null), parsed.targets());
        assertEquals(
                "{\"Name\":\"same\",\"logP\":0.5,\"smiles\":\"CC\"}",
                parsed.items().get(0).metadata());
        assertThat(parsed.items().get(1).metadata()).contains("\"007\"");
    }

    @Test
    void skippedRecordsAreEachListed() {
        Parsed molecules = Parsed.of("a.csv", "smiles,y\nCC,1\nC1C,2\n,3\nCO,4", "skipBad=true")
                .holds("{'smiles':'CC'}", "{'smiles':'CO'}");
        Parsed points = Parsed.of("a.csv", "x,y\n1,2\n?,3\n4,5", "skipBad=true").holds("{'points':[[1,2],[4,5]]}");

        assertThat(molecules.report().skipped())
                .extracting(ReadContext.SkippedRecord::line)
                .containsExactly(3, 4);
        assertEquals(List.of("a-1", "a-4"), molecules.ids());
        assertThat(points.report().skipped())
                .extracting(ReadContext.SkippedRecord::line)
                .containsExactly(3);
    }
}
