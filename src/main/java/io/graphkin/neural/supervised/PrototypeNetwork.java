package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.transport.Problem;
import io.graphkin.transport.exact.ExactSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * OT-GNN: describes a graph by the transport costs from its nodes' vectors to a few learnt point clouds, the
 * prototypes. The optimal plans are constants in the backward pass, which gives the true gradient wherever they are
 * unique.
 *
 * <p>Cost: beyond the encoder, a graph of n nodes takes one exact transport problem of n by {@code size} for each
 * prototype, and O(n size prototypes) memory.
 *
 * <p>Reference: Bécigneul, Ganea, Chen, Barzilay and Jaakkola, Optimal Transport Graph Neural Networks (2020).
 *
 * @param size the number of points in a prototype; ignored for {@link Cost#POINT}
 * @param contrast the weight of the contrastive regulariser, which favours the optimal plan over random ones
 */
public record PrototypeNetwork(DirectedMpnn encoder, Cost cost, int prototypes, int size, double contrast)
        implements SupervisedNetwork {
    private static final String PROTOTYPES = "prototypes";
    private static final int SHUFFLED_PLANS = 5;
    private static final int RANDOM_PLANS = 5;
    private static final int SINKHORN_ROUNDS = 5;

    /** The authors' code divides the product of the sizes by this, to keep gradients small. */
    private static final double SIZE_DIVISOR = 100;

    /** How a graph is compared with a prototype. */
    public enum Cost {
        /** Transport under the squared Euclidean distance. */
        L2,
        /** Transport under minus the dot product. */
        DOT,
        /** The squared distance from the sum of the nodes to a prototype of one point. */
        POINT
    }

    /**
     * The optimal plan between one graph and one prototype, the regulariser, and its gradient with respect to the
     * costs.
     */
    private record Match(Matrix plan, double regulariser, double[] gradient) {}

    @Override
    public double learningRateFactor(String weight) {
        return weight.equals(PROTOTYPES) ? 10 : 1;
    }

    @Override
    public ForwardPass forward(Tape tape, GraphBatch graphBatch, int outputs) {
        Tensor nodes = encoder.nodeVectors(tape, graphBatch);
        int pointsEach = cost == Cost.POINT ? 1 : size;
        double deviation = 0.1 * Math.sqrt(2.0 / (pointsEach + encoder.dimension()));
        Tensor points = tape.weight(
                PROTOTYPES, prototypes * pointsEach, encoder.dimension(), random -> deviation * random.nextGaussian());
        if (cost == Cost.POINT) {
            Tensor vectors = tape.sparseMatMul(graphBatch.sumPooling(), nodes).squaredDistances(points);
            return new ForwardPass(vectors, encoder.predictionLayers(tape, vectors.neg(), outputs), null);
        }
        Tensor costs = cost == Cost.L2
                ? nodes.squaredDistances(points)
                : nodes.matMul(points.transposed()).neg();
        Matrix values = tape.read(costs);
        boolean regularised = contrast > 0 && tape.isTraining();
        long seed = tape.random().nextInt(Integer.MAX_VALUE);
        double[] plans = new double[values.values().length];
        double[] gradient = new double[plans.length];
        double[] regularisers = new double[graphBatch.itemCount()];
        tape.execution().forEach(graphBatch.itemCount(), (graph, worker) -> {
            int rows = graphBatch.nodeCount(graph);
            var random = new SeededRandom(seed, graph);
            List<Matrix> randomPlans = Stream.generate(() -> randomPlan(rows, random))
                    .limit(regularised ? RANDOM_PLANS : 0)
                    .toList();
            for (int prototype = 0; prototype < prototypes; prototype++) {
                worker.checkpoint();
                int blockStart = (graphBatch.firstNode(graph) * prototypes + prototype) * size;
                IntUnaryOperator indexOf = flat -> blockStart + flat / size * prototypes * size + flat % size;
                Matrix block = Matrix.zeros(rows, size);
                Arrays.setAll(block.values(), flat -> values.values()[indexOf.applyAsInt(flat)]);
                Match match = match(block, randomPlans, random, worker);
                regularisers[graph] += match.regulariser;
                for (int flat = 0; flat < rows * size; flat++) {
                    plans[indexOf.applyAsInt(flat)] = match.plan.values()[flat] * rows * size / SIZE_DIVISOR;
                    gradient[indexOf.applyAsInt(flat)] = match.gradient[flat];
                }
            }
        });
        Tensor weightedCosts = costs.mul(tape.constant(plans, values.rows(), values.columns()));
        Tensor vectors = tape.sparseMatMul(
                graphBatch.sumPooling(),
                weightedCosts.reshape(-1, prototypes, size).sum(2).squeeze(2));
        return new ForwardPass(
                vectors,
                encoder.predictionLayers(tape, vectors.neg(), outputs),
                regularised
                        ? tape.withCustomGradient(costs, Vectors.sum(regularisers), gradient)
                                .mul(contrast / graphBatch.itemCount() / prototypes)
                        : null);
    }

    private Match match(Matrix costs, List<Matrix> randomPlans, SeededRandom random, Execution execution) {
        Matrix plan = Matrix.zeros(costs.rows(), size);
        ExactSolver.UNLIMITED
                .solve(Problem.uniform(costs), execution)
                .plan()
                .get()
                .addTo(plan, 1);
        double[] gradient = new double[plan.values().length];
        if (randomPlans.isEmpty()) {
            return new Match(plan, 0, gradient);
        }
        List<Matrix> candidates = new ArrayList<>(List.of(plan));
        for (int k = 0; k < SHUFFLED_PLANS; k++) {
            candidates.add(
                    plan.transposed().selectRows(random.nextPermutation(size)).transposed());
        }
        candidates.addAll(randomPlans);
        double[] logits = candidates.stream()
                .mapToDouble(candidate -> -Vectors.dot(candidate.values(), costs.values()))
                .toArray();
        double[] probabilities = Vectors.softmax(logits, 1);
        for (int k = 0; k < probabilities.length; k++) {
            Vectors.addScaled(
                    (k == 0 ? 1 : 0) - probabilities[k], candidates.get(k).values(), gradient);
        }
        return new Match(plan, Vectors.logSumExp(logits) - logits[0], gradient);
    }

    /** Random entries whose rows and columns are scaled in turn, until the marginals are nearly uniform. */
    private Matrix randomPlan(int rows, SeededRandom random) {
        Matrix plan = Matrix.zeros(rows, size);
        Arrays.setAll(plan.values(), unused -> random.nextDouble());
        for (int round = 0; round < 2 * SINKHORN_ROUNDS; round++) {
            Matrix before = plan;
            plan = before.mapRows(row -> Vectors.divided(before.row(row), Vectors.sum(before.row(row)) * before.rows()))
                    .transposed();
        }
        return plan;
    }
}
