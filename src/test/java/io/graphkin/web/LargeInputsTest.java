package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import io.graphkin.transport.subset.Registration;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The routes and parameters for large point sets. */
class LargeInputsTest {
    private final Api api = Api.shared();

    /** A wavy patch without any symmetry, over a range of its first coordinate. */
    private static Matrix surface(Random random, int count, double from, double to) {
        return Matrix.of(random.doubles(count, from, to)
                .mapToObj(x -> {
                    double y = random.nextDouble(-1, 1);
                    return new double[] {x, y, 0.4 * Math.sin(3 * x + y) * Math.cos(4 * y * y + y) + 0.3 * x * x * y};
                })
                .toArray(double[][]::new));
    }

    private JsonNode register(String fields, Matrix source, Matrix target) {
        return api.post(
                        "/v1/register",
                        "{%s,'source':%s,'target':%s}"
                                .formatted(fields, Api.item(new PointSet(source)), Api.item(new PointSet(target))))
                .ok();
    }

    private static Matrix moved(Matrix points, Matrix matrix, double shift) {
        return new Registration.Affine(matrix, Vectors.filled(matrix.rows(), shift)).apply(points, Execution.UNBOUNDED);
    }

    private static Matrix turn(double angle) {
        return Matrix.of(
                new double[] {Math.cos(angle), -Math.sin(angle), 0},
                new double[] {Math.sin(angle), Math.cos(angle), 0},
                new double[] {0, 0, 1});
    }

    @Test
    void icpRecoversAnExactMapAndLeavesOutTheOutliers() {
        Random random = Samples.random(0);
        Matrix points = surface(random, 900, -1, 1);
        Matrix source = points.stackedAbove(Samples.matrix(random, 100, 3));
        Matrix stretch = turn(0.1);
        stretch.add(2, 2, 0.1);

        for (var map : Map.of("rigid", turn(0.2), "affine", stretch).entrySet()) {
            JsonNode answer = register(
                    "'algorithm':'icp','transform':'" + map.getKey() + "'",
                    source,
                    moved(points, map.getValue(), 0.05));

            assertArrayEquals(
                    map.getValue().values(), Api.matrix(answer.get("matrix")).values(), 1e-9);
            assertArrayEquals(IntStream.range(0, 900).asDoubleStream().toArray(), Api.numbers(answer.get("support")));
            assertTrue(answer.get("converged").asBoolean());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.54, -0.54", "2, 0.54, -0.54", "3, 1, 0.2"})
    void globalFindsAnyPoseOfScansThatShareOnlyAPartAndNoPoint(int seed, double sourceEnd, double targetStart) {
        Random random = Samples.random(seed);
        Matrix rotation = OrthonormalFrames.randomRotation(new SeededRandom(seed, 99), 3, Execution.UNBOUNDED);
        Matrix target = moved(surface(random, (int) (1500 * (1 - targetStart)), targetStart, 1), rotation, 5);

        JsonNode answer = register(
                "'algorithm':'global'", surface(random, (int) (1500 * (1 + sourceEnd)), -1, sourceEnd), target);

        // The points are about 0.03 apart.
        assertArrayEquals(rotation.values(), Api.matrix(answer.get("matrix")).values(), 0.03);
        assertThat(answer.get("warnings")).isEmpty();
    }

    @Test
    void aSymmetricShapeEarnsAWarning() {
        Matrix rectangle = Matrix.of(IntStream.range(0, 60)
                .mapToObj(k -> new double[] {k / 6, k % 6})
                .toArray(double[][]::new));

        assertThat(register("'algorithm':'global'", rectangle, rectangle)
                        .get("warnings")
                        .toString())
                .contains("different pose");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[[1]]", "[[1,2,3]]", "[[0,0],[0,0]]", "[[0,0,0],[1,1,1],[2,2,2]]"})
    void degenerateScansAreLaidOverThemselves(String points) {
        for (String algorithm : List.of("icp", "global")) {
            String body =
                    "{'algorithm':'%s','source':{'points':%2$s},'target':{'points':%2$s}}".formatted(algorithm, points);

            assertEquals(0, api.post("/v1/register", body).ok().get("cost").asDouble(), 1e-20);
        }
    }

    @Test
    void aRefusalNamesTheParametersThatLetItThrough() {
        Random random = Samples.random(1);
        String a = Api.item(new PointSet(surface(random, 6000, -1, 0)));
        String b = Api.item(new PointSet(surface(random, 6000, 2, 3)));

        api.compare("gromov-wasserstein", "", a, b).isProblem(413, "too-large", "", "{\"landmarks\":200}");
        api.post("/v1/register", "{'restarts':5000,'source':%s,'target':%s}".formatted(a, b))
                .isProblem(413, "too-large", "", "icp or global");
        JsonNode answer = api.compare("wasserstein", "'gap':0.01", a, b).ok();
        assertEquals(answer.get("value"), answer.at("/bounds/upper"));
        assertThat(answer.get("value").asDouble())
                .isBetween(
                        answer.at("/bounds/lower").asDouble(),
                        1.01 * answer.at("/bounds/lower").asDouble());
    }

    @Test
    void aMatrixComesInSinglePrecision() {
        String body = "{'method':'chamfer','params':{'p':1},'rows':{'items':[{'points':[0]},{'points':[%s]}]}}";

        byte[] file = api.post("/v1/matrix", body.formatted(0.1), "Accept", "application/x-npy; dtype=float32")
                .body();

        assertThat(new String(file, 0, 128, StandardCharsets.ISO_8859_1)).contains("'<f4'");
        assertEquals(128 + 16, file.length);
        assertEquals(0.2f, ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getFloat(128 + 4));
        api.post("/v1/matrix", body.formatted(1e50), "Accept", "application/x-npy; dtype=float32")
                .isProblem(422, "numeric-range", "", "float64");
        api.post("/v1/matrix", body.formatted(1), "Accept", "application/x-npy; dtype=int8")
                .isProblem(406, "not-acceptable", "", "float32");
    }
}
