package io.graphkin.neural.node;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.input.EncodedItem;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import io.graphkin.transport.assignment.Matching;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * NWR-GAE: a graph autoencoder. From a node's vector it must reconstruct the node's initial state, its degree, and the
 * distribution of its neighbours' states at every layer. Those states are targets, and get no gradient.
 *
 * <p>Cost: a pass takes O(layers (m w + n q w^2 + n q^2 w + n q^3)) time and O(layers n q w + m) memory, for n nodes, m
 * edges, width w and q samples.
 *
 * <p>Reference: Tang, Yang and Li, Graph Auto-Encoder via Neighborhood Wasserstein Reconstruction (2022).
 *
 * @param samples the largest number of neighbours that are sampled for a node
 */
public record NeighbourhoodAutoencoder(
        GraphConvolution convolution, int layers, int width, int samples, Matching matching, LossWeights terms)
        implements Objective<EncodedItem> {
    private static final double MAX_EXPONENT = 15;

    /**
     * The weights of the three losses. The losses on features and on neighbours are means over the entries of a state.
     */
    public record LossWeights(double features, double degree, double neighbours) {}

    /** The nodes' states at every layer. The first is the projected input, and the last is the embedding. */
    private List<Tensor> layerStates(Tape tape, GraphBatch graphBatch) {
        CooMatrix aggregation = convolution.aggregationMatrix(graphBatch);
        CooMatrix means = graphBatch.meanPooling();
        CooMatrix broadcast = CooMatrix.gather(graphBatch.itemOf());
        UnaryOperator<Tensor> pairNorm = state -> {
            Tensor centered = state.sub(tape.sparseMatMul(broadcast, tape.sparseMatMul(means, state)));
            return centered.div(tape.sparseMatMul(
                            broadcast,
                            tape.sparseMatMul(means, centered.square().mean(1)))
                    .add(1e-6)
                    .sqrt());
        };
        List<Tensor> states = new ArrayList<>(
                List.of(pairNorm.apply(Layers.linear(tape, "input", tape.constant(graphBatch.nodeInputs()), width))));
        for (int layer = 0; layer < layers; layer++) {
            Tensor next = convolution.layer(tape, "layer." + layer, aggregation, states.get(layer));
            states.add(layer < layers - 1 ? pairNorm.apply(next.relu()) : next);
        }
        return states;
    }

    @Override
    public Tensor loss(Tape tape, List<EncodedItem> batch) {
        var graphBatch = new GraphBatch(batch);
        List<Tensor> states = layerStates(tape, graphBatch);
        Tensor vectors = states.get(layers);
        Tensor features = Layers.mlp(tape, "features", vectors, 1, width, width).sub(tape.detach(states.get(0)));
        Tensor degrees = degrees(tape, vectors).sub(tape.constant(graphBatch.degrees(), graphBatch.nodeCount(), 1));
        Tensor loss = features.square()
                .mean()
                .mul(terms.features)
                .add(degrees.square().mean().mul(terms.degree));
        return terms.neighbours > 0 && graphBatch.arcSources().length > 0
                ? loss.add(neighbourLoss(tape, graphBatch, states).mul(terms.neighbours))
                : loss;
    }

    private Tensor degrees(Tape tape, Tensor vectors) {
        return clamped(Layers.mlp(tape, "degree", vectors, 1, width, 1)).exp();
    }

    private static Tensor clamped(Tensor exponents) {
        return exponents.maximum(-MAX_EXPONENT).minimum(MAX_EXPONENT);
    }

    private Tensor neighbourLoss(Tape tape, GraphBatch graphBatch, List<Tensor> states) {
        int[] starts = Permutations.runStarts(graphBatch.arcTargets(), graphBatch.nodeCount());
        int[] arcs = Permutations.sortByKey(
                Permutations.identity(graphBatch.arcTargets().length), graphBatch.arcTargets(), graphBatch.nodeCount());
        int[] firstSample = new int[graphBatch.nodeCount() + 1];
        var owners = new IntArrayList();
        var sampled = new IntArrayList();
        for (int node = 0; node < graphBatch.nodeCount(); node++) {
            int[] order = tape.random().nextPermutation(starts[node + 1] - starts[node]);
            for (int k = 0; k < Math.min(samples, order.length); k++) {
                owners.add(node);
                sampled.add(graphBatch.arcSources()[arcs[starts[node] + order[k]]]);
            }
            firstSample[node + 1] = owners.size();
        }
        CooMatrix ofOwner = CooMatrix.gather(owners.toIntArray());
        CooMatrix ofNeighbour = CooMatrix.gather(sampled.toIntArray());
        Tensor vectors = states.get(layers);
        Tensor deviations =
                clamped(Layers.dense(tape, "variance", vectors, width)).mul(0.5).exp();
        Tensor latents = tape.sparseMatMul(ofOwner, Layers.dense(tape, "mean", vectors, width))
                .add(tape.sparseMatMul(ofOwner, deviations)
                        .mul(tape.sample(SeededRandom::nextGaussian, owners.size(), width)));
        return IntStream.range(0, layers)
                .mapToObj(level -> matchingLoss(
                        tape,
                        Layers.mlp(tape, "neighbours." + level, latents, 1, width, width),
                        tape.detach(tape.sparseMatMul(ofNeighbour, states.get(level))),
                        firstSample))
                .reduce(Tensor::add)
                .orElseThrow()
                .div((double) graphBatch.nodeCount() * width);
    }

    /** The sum over the nodes of the mean squared distance between matched predictions and targets. */
    private Tensor matchingLoss(Tape tape, Tensor predictions, Tensor targets, int[] starts) {
        Matrix predicted = tape.read(predictions);
        Matrix actual = tape.read(targets);
        List<Plan> plans = tape.execution().map(starts.length - 1, (node, worker) -> {
            int[] rows = IntStream.range(starts[node], starts[node + 1]).toArray();
            if (rows.length == 0) {
                return Plan.identity(new double[0]);
            }
            Plan plan = matching.plan(predicted.selectRows(rows), actual.selectRows(rows), worker);
            return new Plan(
                    Permutations.select(rows, plan.rows()), Permutations.select(rows, plan.columns()), plan.values());
        });
        Function<Function<Plan, int[]>, CooMatrix> side = ends -> CooMatrix.gather(
                plans.stream().map(ends).flatMapToInt(Arrays::stream).toArray());
        double[] masses =
                plans.stream().map(Plan::values).flatMapToDouble(Arrays::stream).toArray();
        return tape.sparseMatMul(side.apply(Plan::rows), predictions)
                .sub(tape.sparseMatMul(side.apply(Plan::columns), targets))
                .squaredNorms()
                .mul(tape.constant(masses, masses.length, 1))
                .sum();
    }

    public Matrix vectors(ParameterStore trained, EncodedItem graph, Execution execution) {
        return Tape.infer(
                trained,
                execution,
                tape -> layerStates(tape, new GraphBatch(List.of(graph))).get(layers));
    }
}
