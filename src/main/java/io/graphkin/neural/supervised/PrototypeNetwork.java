package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.input.Bundle;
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
 * Describes a graph by the transport costs from its nodes' vectors to a few learnt clouds. The optimal plans are constants
 * in the backward pass, which gives the true gradient wherever they are unique.
 *
 * <p>Reference: Bécigneul, Ganea, Chen, Barzilay and Jaakkola, Optimal Transport Graph Neural Networks (2020).
 *
 * @param size the points of a prototype
 * @param contrast the weight of the regulariser that favours the optimal plan over others
 */
public record PrototypeNetwork(MessagePassing encoder, Cost cost, int prototypes, int size, double contrast)
        implements Predictive {
    private static final String PROTOTYPES = "prototypes";
    private static final int SHUFFLED_PLANS = 5;
    private static final int RANDOM_PLANS = 5;
    private static final int SCALING_ROUNDS = 5;

    /** The authors' code divides the product of the sizes by this, to keep gradients small. */
    private static final double SIZE_UNIT = 100;

    /** How a graph is held against a prototype. */
    public enum Cost {
        L2,
        DOT,
        /** The squared distance from the sum of the nodes to a prototype of one point. */
        POINT
    }

    /** For one graph and one prototype; {@code slopes} are those of the regulariser by the costs. */
    private record Match(Matrix plan, double regulariser, double[] slopes) {}

    @Override
    public double pace(String weight) {
        return weight.equals(PROTOTYPES) ? 10 : 1;
    }

    @Override
    public Pass pass(Tape tape, Bundle bundle, int outputs) {
        Tensor nodes = encoder.nodes(tape, bundle);
        int pointsEach = cost == Cost.POINT ? 1 : size;
        double spread = 0.1 * Math.sqrt(2.0 / (pointsEach + encoder.dimension()));
        Tensor points = tape.weight(
                PROTOTYPES, prototypes * pointsEach, encoder.dimension(), random -> spread * random.nextGaussian());
        if (cost == Cost.POINT) {
            Tensor vectors = tape.times(bundle.sums(), nodes).squaredDistances(points);
            return new Pass(vectors, encoder.outputs(tape, vectors.neg(), outputs), null);
        }
        Tensor costs = cost == Cost.L2
                ? nodes.squaredDistances(points)
                : nodes.matMul(points.transposed()).neg();
        Matrix values = tape.read(costs);
        boolean contrasted = contrast > 0 && tape.learns();
        long seed = tape.random().nextInt(Integer.MAX_VALUE);
        double[] plans = new double[values.values().length];
        double[] slopes = new double[plans.length];
        double[] regularisers = new double[bundle.count()];
        tape.execution().forEach(bundle.count(), (graph, worker) -> {
            int rows = bundle.size(graph);
            var random = new SeededRandom(seed, graph);
            List<Matrix> others = Stream.generate(() -> randomPlan(rows, random))
                    .limit(contrasted ? RANDOM_PLANS : 0)
                    .toList();
            for (int prototype = 0; prototype < prototypes; prototype++) {
                int corner = (bundle.start(graph) * prototypes + prototype) * size;
                IntUnaryOperator place = flat -> corner + flat / size * prototypes * size + flat % size;
                Matrix block = Matrix.zeros(rows, size);
                Arrays.setAll(block.values(), flat -> values.values()[place.applyAsInt(flat)]);
                Match match = match(block, others, random, worker);
                regularisers[graph] += match.regulariser;
                for (int flat = 0; flat < rows * size; flat++) {
                    plans[place.applyAsInt(flat)] = match.plan.values()[flat] * rows * size / SIZE_UNIT;
                    slopes[place.applyAsInt(flat)] = match.slopes[flat];
                }
            }
        });
        Tensor moved = costs.mul(tape.constant(plans, values.rows(), values.columns()));
        Tensor vectors = tape.times(
                bundle.sums(), moved.reshape(-1, prototypes, size).sum(2).squeeze(2));
        return new Pass(
                vectors,
                encoder.outputs(tape, vectors.neg(), outputs),
                contrasted
                        ? tape.solved(costs, Vectors.sum(regularisers), slopes)
                                .mul(contrast / bundle.count() / prototypes)
                        : null);
    }

    private Match match(Matrix costs, List<Matrix> randomPlans, SeededRandom random, Execution execution) {
        Matrix plan = Matrix.zeros(costs.rows(), size);
        ExactSolver.UNCAPPED
                .solve(Problem.uniform(costs), execution)
                .plan()
                .get()
                .addTo(plan, 1);
        double[] slopes = new double[plan.values().length];
        if (randomPlans.isEmpty()) {
            return new Match(plan, 0, slopes);
        }
        List<Matrix> rivals = new ArrayList<>(List.of(plan));
        for (int k = 0; k < SHUFFLED_PLANS; k++) {
            rivals.add(
                    plan.transposed().selectRows(random.nextPermutation(size)).transposed());
        }
        rivals.addAll(randomPlans);
        double[] gains = rivals.stream()
                .mapToDouble(rival -> -Vectors.dot(rival.values(), costs.values()))
                .toArray();
        double[] chances = Vectors.softmax(gains, 1);
        for (int k = 0; k < chances.length; k++) {
            Vectors.addScaled((k == 0 ? 1 : 0) - chances[k], rivals.get(k).values(), slopes);
        }
        return new Match(plan, Vectors.logSumExp(gains) - gains[0], slopes);
    }

    /** Random entries, scaled until they nearly have uniform sums. */
    private Matrix randomPlan(int rows, SeededRandom random) {
        Matrix plan = Matrix.zeros(rows, size);
        Arrays.setAll(plan.values(), unused -> random.nextDouble());
        for (int round = 0; round < 2 * SCALING_ROUNDS; round++) {
            Matrix before = plan;
            plan = before.mapRows(row -> Vectors.divided(before.row(row), Vectors.sum(before.row(row)) * before.rows()))
                    .transposed();
        }
        return plan;
    }
}
