package io.graphkin.neural.supervised;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.chemistry.Smiles;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.support.Execution;
import io.graphkin.testing.PyTorch;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.GaussianPooling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ReadoutsTest {
    /** Both ways of taking the root, on padded sets, against the untrained pooling. */
    @Seeded
    void theNetworksPoolingIsTheUntrainedOne(long seed) {
        PyTorch.assumeBundled();
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 1 + random.nextInt(8), 1 + random.nextInt(12));
        int steps = random.nextInt(6);
        Matrix padded = points.stackedAbove(Matrix.zeros(2, points.columns()));
        Matrix pooled = Tape.infer(
                ParameterStore.trained(Map.of()),
                Execution.UNBOUNDED,
                tape -> new GaussianReadout(GaussianReadout.Form.DKE, steps, 15)
                        .pool(
                                tape,
                                tape.constant(padded).expandDims(0),
                                tape.constant(
                                        Arrays.copyOf(Vectors.filled(points.rows(), 1), padded.rows()),
                                        1,
                                        padded.rows(),
                                        1)));
        GaussianPooling form = steps == 0 ? GaussianPooling.PLAIN : GaussianPooling.ROBUST;
        assertArrayEquals(form.apply(Samples.uniform(points), steps, 0, Execution.UNBOUNDED), pooled.values(), 1e-8);
    }

    /** Every plan then costs the same, so the optimal one is one of eleven equals. */
    @Test
    void aCollapsedPrototypeHasTheRegulariserLogEleven() {
        PyTorch.assumeBundled();
        var network = new PrototypeNetwork(new DirectedMpnn(2, 4, 3, 4, 0), PrototypeNetwork.Cost.DOT, 1, 5, 1);
        GraphBatch graphBatch = oneMolecule();
        Map<String, Matrix> weights = new TreeMap<>(Map.of("prototypes", new Matrix(5, 3, Vectors.filled(15, 0.5))));
        try (var tape = new Tape(
                ParameterStore.initializing(weights, 0),
                Tape.PassMode.TRAINING,
                true,
                new SeededRandom(0, 0),
                Execution.UNBOUNDED)) {
            assertEquals(
                    2.397895,
                    tape.read(network.forward(tape, graphBatch, 1).penalty()).get(0, 0),
                    1e-4);
        }
    }

    /** The caller is told that the size is ignored, so it must not even change the spread of the initial prototypes. */
    @Test
    void pointPrototypesIgnoreSize() {
        PyTorch.assumeBundled();
        assertArrayEquals(untrainedPointEmbedding(1), untrainedPointEmbedding(10));
    }

    private static double[] untrainedPointEmbedding(int size) {
        var network = new PrototypeNetwork(new DirectedMpnn(2, 4, 3, 4, 0), PrototypeNetwork.Cost.POINT, 2, size, 0);
        GraphBatch molecule = oneMolecule();
        return Tape.infer(
                        ParameterStore.initializing(new TreeMap<>(), 0),
                        Execution.UNBOUNDED,
                        tape -> network.forward(tape, molecule, 1).vectors())
                .values();
    }

    private static GraphBatch oneMolecule() {
        CanonicalItem item =
                CanonicalItem.of(Item.of(Smiles.parse("CC(N)O", Execution.UNBOUNDED)), Execution.UNBOUNDED);
        return new GraphBatch(
                InputEncoder.fit(List.of(item), true, Execution.UNBOUNDED).encode(List.of(item), Execution.UNBOUNDED));
    }
}
