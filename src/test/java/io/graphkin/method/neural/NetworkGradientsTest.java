package io.graphkin.method.neural;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.Corpus;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.support.Execution;
import io.graphkin.support.ProgressTracker;
import io.graphkin.testing.Direct;
import io.graphkin.testing.PyTorch;
import io.graphkin.testing.Samples;
import io.graphkin.transport.SphereCoordinates;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every network's gradient against central differences, in doubles, with the noise held and the solvers run again. */
class NetworkGradientsTest {
    private static final double STEP = 1e-6;

    /** Lets the gradient through what a network freezes, since differences cannot hold that still. */
    private static Tape tape(Map<String, Matrix> weights) {
        return new Tape(
                ParameterStore.initializing(weights, 0),
                Tape.PassMode.TRAINING,
                true,
                new SeededRandom(1, 1),
                Execution.UNBOUNDED) {
            @Override
            public Tensor detach(Tensor tensor) {
                return tensor;
            }
        };
    }

    private static Content content(String kind, Random random, int index) {
        return switch (kind) {
            case "graphs", "graph" -> {
                int sizeInBatch = index == 0 ? 1 : 3 + index;
                Graph graph = Samples.graph(random, kind.equals("graph") ? 7 : sizeInBatch);
                Matrix features = Samples.matrix(random, graph.size(), 2);
                yield new Graph(new Nodes(graph.size(), graph.nodes().labels(), features, null), graph.edges());
            }
            case "long" -> Samples.graph(random, 30 + index);
            case "sphere" -> new PointSet(SphereCoordinates.DIRECTIONS.toUnitVectors(Samples.matrix(random, 3, 3)));
            default -> new PointSet(Samples.matrix(random, kind.equals("vectors") ? 1 : 3 + index, 4));
        };
    }

    @BeforeEach
    void needsPyTorch() {
        PyTorch.assumeBundled();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            graphs  | dmpnn                  | 'dropout':0.2
            graphs  | ot-gnn                 | 'contrast':0.5,'prototypes':3,'size':4
            graphs  | ot-gnn                 | 'cost':'dot','contrast':0.5,'task':'regression'
            graphs  | ot-gnn                 | 'cost':'point'
            graphs  | dkepool-net            | 'robust':false
            graphs  | dkepool-net            | ""
            long    | dkepool-net            | 'layers':1,'width':3
            graphs  | dkepool-net            | 'hierarchy':'diffpool','clusters':3
            graphs  | dkepool-net            | 'hierarchy':'mincut','clusters':3
            graphs  | flowpool-gnn           | 'size':4,'steps':4,'epsilon':1
            vectors | subset-semi-supervised | 'width':8
            graphs  | nwr-gae                | 'width':6
            graphs  | nwr-gae                | 'width':6,'encoder':'gin','matching':'greedy'
            graphs  | nwr-gae                | 'width':6,'encoder':'sage','matching':'chamfer','samples':2
            graph   | node2coords            | 'patterns':3,'hops':2
            clouds  | wormhole               | 'width':8
            clouds  | wormhole               | 'width':8,'target':'manhattan','epsilon':1
            clouds  | wormhole               | 'width':8,'target':'gromov-wasserstein','epsilon':5
            vectors | twd-simclr             | 'dimension':8,'imageWidth':2,'stretch':0.3,'temperature':1
            clouds  | twd-simclr             | 'dimension':8,'map':'sem','blocks':2,'clusters':2,'temperature':1
            graphs  | twd-simclr             | 'dimension':8,'map':'arcface'
            clouds  | twd-simsiam            | 'dimension':8,'map':'arcface-pe'
            graphs  | twd-simsiam            | 'dimension':8,'map':'softmax','temperature':1
            clouds  | spherical-ssl          | ""
            vectors | spherical-autoencoder  | ""
            vectors | gw-autoencoder         | 'slicing':'uniform'
            clouds  | gw-generator           | 'slicing':'energy','dimension':2,'penalty':0.01
            vectors | gw-autoencoder         | 'width':8
            clouds  | generator              | 'adversary':2,'width':8,'loss':{'method':'tree-sliced-wasserstein','params':{'trees':3,'p':2}}
            clouds  | generator              | 'width':8,'loss':{'method':'sliced-wasserstein','params':{'controlVariate':'upper'}}
            sphere  | generator              | 'width':8,'loss':{'method':'spherical-sliced-wasserstein'}
            vectors | autoencoder            | 'width':8,'loss':{'method':'tree-sliced-wasserstein','params':{'trees':3,'p':2,'variant':'circular'}}
            vectors | autoencoder            | 'width':8,'target':'sphere','loss':{'method':'mmd','params':{'bandwidth':1}}
            graphs  | dkepool-net            | 'backbone':'gcn','projection':false
            graphs  | dkepool-net            | 'layers':1,'width':3,'readout':'vcat'
            graphs  | dkepool-net            | 'layers':1,'width':3,'readout':'ing','robust':false
            graphs  | dkepool-net            | 'layers':1,'width':3,'readout':'embd'
            clouds  | cosine-ssl             | 'dimension':8
            clouds  | cosine-ssl             | 'dimension':8,'scheme':'simsiam'
            clouds  | twd-simclr             | 'dimension':3,'tree':[[0,1,2],[1,2,1],[1,3,0.5],[0,4,1]]
            sphere  | spherical-density      | 'blocks':3
            sphere  | spherical-variational  | 'batchSize':8,'langevinSteps':3
            sphere  | spherical-variational  | 'batchSize':8,'family':'power-spherical'
            """)
    void gradientsMatchFiniteDifferences(String kind, String name, String params) {
        Random random = Samples.random(params.length());
        List<CanonicalItem> items = IntStream.range(0, kind.equals("graph") ? 1 : 5)
                .mapToObj(index -> CanonicalItem.of(Item.of(content(kind, random, index)), Execution.UNBOUNDED))
                .toList();
        double unknown = name.startsWith("subset") ? Double.NaN : 1;
        var targets = new Targets(
                params.contains("regression") ? List.of() : List.of("a", "b"),
                new double[] {0, 1, unknown, 0, unknown});
        var method = (NeuralMethod) Direct.configure(name, params).method();
        check(
                method.trainingSetup(
                        new Corpus(items, List.of(), targets, 0, ProgressTracker.NONE), Execution.UNBOUNDED),
                random);
    }

    private static <E> double loss(TrainingSetup<E> trainingSetup, Map<String, Matrix> weights) {
        try (Tape tape = tape(weights)) {
            return tape.read(trainingSetup.objective().loss(tape, trainingSetup.examples()))
                    .get(0, 0);
        }
    }

    private static <E> void check(TrainingSetup<E> trainingSetup, Random random) {
        Map<String, Matrix> weights = new TreeMap<>();
        loss(trainingSetup, weights);
        // Biases start at 0, which puts rectifiers on their kinks.
        weights.values()
                .forEach(weight -> Vectors.addScaled(
                        0.05,
                        Samples.matrix(random, weight.rows(), weight.columns()).values(),
                        weight.values()));
        Map<String, Matrix> gradients;
        try (Tape tape = tape(weights)) {
            gradients = tape.gradients(trainingSetup.objective().loss(tape, trainingSetup.examples()));
        }
        double rounding = 1e-8 * (1 + Math.abs(loss(trainingSetup, weights)));
        assertTrue(gradients.values().stream().anyMatch(gradient -> Vectors.norm(gradient.values()) > 1e4 * rounding));
        gradients.forEach((name, gradient) -> {
            double[] weight = weights.get(name).values();
            double[] direction =
                    Vectors.normalized(Samples.matrix(random, 1, weight.length).values());
            Vectors.addScaled(STEP, direction, weight);
            double above = loss(trainingSetup, weights);
            Vectors.addScaled(-2 * STEP, direction, weight);
            double below = loss(trainingSetup, weights);
            Vectors.addScaled(STEP, direction, weight);
            double slope = (above - below) / (2 * STEP);
            assertEquals(
                    slope,
                    Vectors.dot(gradient.values(), direction),
                    rounding + 1e-4 * Vectors.norm(gradient.values()),
                    name);
        });
    }
}
