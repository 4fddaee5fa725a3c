package io.graphkin.neural.node;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.input.Encoded;
import io.graphkin.neural.tensor.Layers;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import io.graphkin.transport.Matching;
import io.graphkin.transport.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A graph network whose vector for a node must rebuild the node's own first state, its degree, and the distribution of its
 * neighbours' states at every level. Those states are targets, and get no gradient.
 *
 * <p>Reference: Tang, Yang and Li, Graph Auto-Encoder via Neighborhood Wasserstein Reconstruction (2022).
 *
 * @param samples the most neighbours that are drawn for a node
 */
public record NeighbourhoodAutoencoder(
        Convolution convolution, int layers, int width, int samples, Matching matching, Terms terms)
        implements Objective<Encoded> {
    private static final double LARGEST_EXPONENT = 15;

    /** The weights of the three losses. The two on states are means over their entries. */
    public record Terms(double features, double degree, double neighbours) {}

    /** The states of the nodes, from their inputs' to their vectors. */
    private List<Tensor> levels(Tape tape, Bundle bundle) {
        Sparse mixing = convolution.mixing(bundle);
        Sparse means = bundle.means();
        Sparse spread = Sparse.gathering(bundle.itemOf());
        UnaryOperator<Tensor> pairNorm = state -> {
            Tensor gaps = state.sub(tape.times(spread, tape.times(means, state)));
            return gaps.div(tape.times(spread, tape.times(means, gaps.square().mean(1)))
                    .add(1e-6)
                    .sqrt());
        };
        List<Tensor> levels = new ArrayList<>(
                List.of(pairNorm.apply(Layers.linear(tape, "input", tape.constant(bundle.nodes()), width))));
        for (int layer = 0; layer < layers; layer++) {
            Tensor next = convolution.layer(tape, "layer." + layer, mixing, levels.get(layer));
            levels.add(layer < layers - 1 ? pairNorm.apply(next.relu()) : next);
        }
        return levels;
    }

    @Override
    public Tensor loss(Tape tape, List<Encoded> batch) {
        var bundle = new Bundle(batch);
        List<Tensor> levels = levels(tape, bundle);
        Tensor vectors = levels.get(layers);
        Tensor features =
                Layers.perceptron(tape, "features", vectors, 1, width, width).sub(tape.frozen(levels.get(0)));
        Tensor degrees = degrees(tape, vectors).sub(tape.constant(bundle.degrees(), bundle.size(), 1));
        Tensor loss = features.square()
                .mean()
                .mul(terms.features)
                .add(degrees.square().mean().mul(terms.degree));
        return terms.neighbours > 0 && bundle.from().length > 0
                ? loss.add(neighbourLoss(tape, bundle, levels).mul(terms.neighbours))
                : loss;
    }

    private Tensor degrees(Tape tape, Tensor vectors) {
        return bounded(Layers.perceptron(tape, "degree", vectors, 1, width, 1)).exp();
    }

    private static Tensor bounded(Tensor exponents) {
        return exponents.maximum(-LARGEST_EXPONENT).minimum(LARGEST_EXPONENT);
    }

    private Tensor neighbourLoss(Tape tape, Bundle bundle, List<Tensor> levels) {
        int[] starts = Permutations.runStarts(bundle.to(), bundle.size());
        int[] arcs = Permutations.sortByKey(Permutations.identity(bundle.to().length), bundle.to(), bundle.size());
        int[] firstDraw = new int[bundle.size() + 1];
        var owners = new IntArrayList();
        var drawn = new IntArrayList();
        for (int node = 0; node < bundle.size(); node++) {
            int[] order = tape.random().nextPermutation(starts[node + 1] - starts[node]);
            for (int k = 0; k < Math.min(samples, order.length); k++) {
                owners.add(node);
                drawn.add(bundle.from()[arcs[starts[node] + order[k]]]);
            }
            firstDraw[node + 1] = owners.size();
        }
        Sparse ofOwner = Sparse.gathering(owners.toIntArray());
        Sparse ofNeighbour = Sparse.gathering(drawn.toIntArray());
        Tensor vectors = levels.get(layers);
        Tensor deviations =
                bounded(Layers.dense(tape, "variance", vectors, width)).mul(0.5).exp();
        Tensor seeds = tape.times(ofOwner, Layers.dense(tape, "mean", vectors, width))
                .add(tape.times(ofOwner, deviations).mul(tape.drawn(SeededRandom::nextGaussian, owners.size(), width)));
        return IntStream.range(0, layers)
                .mapToObj(level -> matched(
                        tape,
                        Layers.perceptron(tape, "neighbours." + level, seeds, 1, width, width),
                        tape.frozen(tape.times(ofNeighbour, levels.get(level))),
                        firstDraw))
                .reduce(Tensor::add)
                .orElseThrow()
                .div((double) bundle.size() * width);
    }

    /** The sum over the nodes of the mean squared distance between the matched rows of the two. */
    private Tensor matched(Tape tape, Tensor guesses, Tensor wanted, int[] starts) {
        Matrix made = tape.read(guesses);
        Matrix real = tape.read(wanted);
        List<Plan> plans = tape.execution().map(starts.length - 1, (node, worker) -> {
            int[] rows = IntStream.range(starts[node], starts[node + 1]).toArray();
            if (rows.length == 0) {
                return Plan.identity(new double[0]);
            }
            Plan plan = matching.plan(made.selectRows(rows), real.selectRows(rows), worker);
            return new Plan(
                    Permutations.select(rows, plan.rows()), Permutations.select(rows, plan.columns()), plan.values());
        });
        Function<Function<Plan, int[]>, Sparse> side = ends -> Sparse.gathering(
                plans.stream().map(ends).flatMapToInt(Arrays::stream).toArray());
        double[] shares =
                plans.stream().map(Plan::values).flatMapToDouble(Arrays::stream).toArray();
        return tape.times(side.apply(Plan::rows), guesses)
                .sub(tape.times(side.apply(Plan::columns), wanted))
                .squaredLengths()
                .mul(tape.constant(shares, shares.length, 1))
                .sum();
    }

    public Matrix vectors(Parameters trained, Encoded graph, Execution execution) {
        return Tape.serve(
                trained,
                execution,
                tape -> levels(tape, new Bundle(List.of(graph))).get(layers));
    }
}
