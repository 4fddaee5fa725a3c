package io.graphkin.testing;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Masses;
import io.graphkin.data.Nodes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded random inputs. */
public final class Samples {
    private Samples() {}

    public static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    public static Matrix matrix(Random random, int rows, int columns) {
        return new Matrix(
                rows,
                columns,
                DoubleStream.generate(random::nextGaussian)
                        .limit((long) rows * columns)
                        .toArray());
    }

    /** Uniform, uneven, or uneven with zeros. */
    public static double[] masses(Random random, int count) {
        int kind = random.nextInt(3);
        double[] masses = new double[count];
        Arrays.setAll(masses, i -> {
            if (kind == 0) {
                return 1;
            }
            boolean empty = kind == 2 && i > 0 && random.nextInt(4) == 0;
            return empty ? 0 : 0.05 + random.nextDouble();
        });
        return Masses.normalized(Permutations.select(masses, permutation(random, count)), count);
    }

    public static Cloud cloud(Random random, int size, int dimension) {
        return Cloud.of(matrix(random, size, dimension), masses(random, size));
    }

    public static Cloud uniform(Matrix points) {
        return Cloud.of(points, Masses.normalized(null, points.rows()));
    }

    /** A random rotation, as a product of turns in the planes of two axes. */
    public static Matrix rotation(Random random, int dimension) {
        Matrix rotation = Matrix.identity(dimension);
        for (int pair = 0; pair < dimension * dimension; pair++) {
            int first = pair / dimension;
            int second = pair % dimension;
            if (first < second) {
                double angle = 2 * Math.PI * random.nextDouble();
                Matrix turn = Matrix.identity(dimension);
                turn.set(first, first, Math.cos(angle));
                turn.set(second, second, Math.cos(angle));
                turn.set(first, second, Math.sin(angle));
                turn.set(second, first, -Math.sin(angle));
                rotation = rotation.sparseTimes(turn);
            }
        }
        return rotation;
    }

    public static Cloud line(double... positions) {
        return uniform(new Matrix(positions.length, 1, positions));
    }

    public static Problem squaredDistances(Cloud a, Cloud b) {
        return new PointCosts(a, b, Metric.EUCLIDEAN, 2).problem();
    }

    /** A generator whose first draws differ between neighbouring seeds, which those of a plain Random do not. */
    public static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    public static int[] permutation(Random random, int size) {
        return IntArrays.shuffle(Permutations.identity(size), random);
    }

    /** Undirected and unlabelled; {@code ends} holds the edges' ends in pairs. */
    public static Graph graph(int size, int... ends) {
        int[] sources =
                IntStream.range(0, ends.length / 2).map(edge -> ends[2 * edge]).toArray();
        int[] targets = IntStream.range(0, ends.length / 2)
                .map(edge -> ends[2 * edge + 1])
                .toArray();
        return new Graph(Nodes.withoutAttributes(size), new Edges(false, sources, targets, null, null));
    }

    /** May be directed, labelled or weighted, and may have loops, parallel edges and isolated nodes. */
    public static Graph graph(Random random, int size) {
        int edges = random.nextInt(2 * size);
        return new Graph(
                new Nodes(size, labels(random, size), null, null),
                new Edges(
                        random.nextBoolean(),
                        random.ints(edges, 0, size).toArray(),
                        random.ints(edges, 0, size).toArray(),
                        labels(random, edges),
                        random.nextInt(3) == 0
                                ? random.ints(edges, 1, 3).asDoubleStream().toArray()
                                : null));
    }

    /** A branched chain of carbon, silicon and nitrogen, in which no atom has more than three bonds. */
    public static Graph molecule(Random random, int size) {
        int[] atoms = IntStream.range(1, size).toArray();
        int[] parents = Arrays.stream(atoms)
                .map(atom -> Math.max(0, atom - 1 - random.nextInt(2)))
                .toArray();
        List<String> elements =
                random.ints(size, 0, 3).mapToObj(List.of("C", "Si", "N")::get).toList();
        return new Graph(
                new Nodes(size, Labels.of(elements), null, null),
                new Edges(false, atoms, parents, Labels.of(Collections.nCopies(size - 1, "-")), null));
    }

    private static Labels labels(Random random, int count) {
        return random.nextBoolean()
                ? Labels.of(
                        random.ints(count, 0, 2).mapToObj(label -> "L" + label).toList())
                : null;
    }

    /** Node {@code order[i]} becomes node i; the edges are shuffled, and turned round if undirected. */
    public static Graph renumbered(Graph graph, int[] order, Random random) {
        Edges edges = graph.edges().select(permutation(random, graph.edges().count()));
        int[] sources = Permutations.select(Permutations.inverse(order), edges.sources());
        int[] targets = Permutations.select(Permutations.inverse(order), edges.targets());
        return new Graph(
                graph.nodes().select(order),
                new Edges(
                        edges.directed(),
                        edges.directed() ? sources : targets,
                        edges.directed() ? targets : sources,
                        edges.labels(),
                        edges.weights()));
    }

    public static void forEachPermutation(int size, Consumer<int[]> action) {
        permute(Permutations.identity(size), 0, action);
    }

    private static void permute(int[] order, int fixed, Consumer<int[]> action) {
        if (fixed == order.length) {
            action.accept(order);
        }
        for (int i = fixed; i < order.length; i++) {
            IntArrays.swap(order, fixed, i);
            permute(order, fixed + 1, action);
            IntArrays.swap(order, fixed, i);
        }
    }

    /** A copy that is cut short, or has a few bytes changed, dropped or doubled. */
    public static byte[] mutated(byte[] original, Random random) {
        if (random.nextInt(5) == 0) {
            return Arrays.copyOf(original, random.nextInt(original.length));
        }
        byte[] telling = "0123456789-.,;:e[]{}()<>\"'\n #%=".getBytes(StandardCharsets.US_ASCII);
        var out = new ByteArrayOutputStream();
        for (byte next : original) {
            switch (random.nextInt(2 * original.length)) {
                case 0 -> out.write(random.nextInt(256));
                case 1 -> out.write(telling[random.nextInt(telling.length)]);
                case 2 -> out.writeBytes(new byte[random.nextInt(2)]);
                case 3 -> out.writeBytes(new byte[] {next, next});
                case 4 -> out.writeBytes(((char) next + "999999999").getBytes(StandardCharsets.ISO_8859_1));
                default -> out.write(next);
            }
        }
        return out.toByteArray();
    }
}
