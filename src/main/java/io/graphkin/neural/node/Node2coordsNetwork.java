package io.graphkin.neural.node;

import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.CooMatrix;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import io.graphkin.transport.gromov.DiffusionDistances;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * node2coords: learns a few patterns, which are histograms on the nodes of one graph, and coordinates for each node.
 * The coordinates are the weights under which the patterns' unbalanced barycenter best reconstructs the node's
 * neighbourhood. An example is the index of a node. The gradient is taken through the barycenter's unrolled Sinkhorn
 * iterations.
 *
 * <p>Cost: for n nodes, a batch of b takes O(scalings patterns b n^2) time and O(n^2 + scalings patterns b n) memory.
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), section 3.4.
 */
public final class Node2coordsNetwork implements Objective<Integer> {
    /** Stands for the logarithm of 0, at a node where a pattern has no mass. */
    private static final double LOG_ZERO = -200;

    private final Settings settings;
    private final Matrix kernel;
    private final Matrix descriptors;
    private final @Nullable Matrix frozenPatterns;

    /**
     * The settings of the neighbourhoods, the costs and the barycenter.
     *
     * @param hops the radius of a neighbourhood
     * @param diffusionSteps the random-walk steps of the diffusion distance, which is the transport cost
     * @param scalings the number of Sinkhorn iterations of the barycenter
     */
    public record Settings(int patterns, int hops, int diffusionSteps, double epsilon, double rho, int scalings) {}

    /** If {@code frozenPatterns} is given, with one row per pattern, only the coordinates are learnt. */
    public Node2coordsNetwork(Graph graph, Settings settings, @Nullable Matrix frozenPatterns, Execution execution) {
        this.settings = settings;
        this.frozenPatterns = frozenPatterns;
        Matrix costs = DiffusionDistances.distances(graph, settings.diffusionSteps, execution);
        double unit = settings.epsilon * Math.max(Vectors.maxAbs(costs.values()), Double.MIN_NORMAL);
        kernel = costs.copy();
        Arrays.setAll(kernel.values(), flat -> StrictMath.exp(-costs.values()[flat] / unit));
        Matrix step = graph.undirected().adjacencyMatrix();
        Vectors.addScaled(1, Matrix.identity(graph.size()).values(), step.values());
        Matrix reach = rowNormalized(step);
        for (int hop = 1; hop < settings.hops; hop++) {
            reach = rowNormalized(reach.times(step, execution));
        }
        descriptors = reach;
    }

    private static Matrix rowNormalized(Matrix rows) {
        return rows.mapRows(row -> Vectors.divided(rows.row(row), Vectors.sum(rows.row(row))));
    }

    @Override
    public boolean needsDoubles() {
        return true;
    }

    private Tensor logPatterns(Tape tape) {
        if (frozenPatterns != null) {
            double[] logs = Arrays.stream(frozenPatterns.values())
                    .map(mass -> Math.max(LOG_ZERO, StrictMath.log(mass)))
                    .toArray();
            return tape.constant(logs, settings.patterns, kernel.rows());
        }
        return tape.weight("encoder", settings.patterns, kernel.rows(), SeededRandom::nextGaussian)
                .matMul(tape.constant(descriptors))
                .logSoftmax(1)
                .maximum(LOG_ZERO);
    }

    /** With frozen patterns each node is a separate problem, which starts from equal weights. */
    private Tensor logCoordinates(Tape tape) {
        return tape.weight(
                        "coordinates",
                        kernel.rows(),
                        settings.patterns,
                        random -> frozenPatterns == null ? random.nextGaussian() : 0)
                .logSoftmax(1);
    }

    @Override
    public Tensor loss(Tape tape, List<Integer> batch) {
        int[] nodes = batch.stream().mapToInt(Integer::intValue).toArray();
        Tensor logWeights = tape.sparseMatMul(CooMatrix.gather(nodes), logCoordinates(tape))
                .transposed()
                .expandDims(2);
        Tensor targets = tape.constant(descriptors.selectRows(nodes));
        double meanSquare = Vectors.dot(descriptors.values(), descriptors.values()) / kernel.rows();
        Tensor reconstructions =
                barycenters(tape, tape.constant(kernel), logPatterns(tape).expandDims(1), logWeights, settings);
        return reconstructions.sub(targets).square().sum().div(meanSquare * nodes.length);
    }

    /**
     * Returns one row per barycenter. The tensors have the axes pattern, barycenter and node, and the kernel is
     * symmetric.
     */
    static Tensor barycenters(Tape tape, Tensor kernel, Tensor logPatterns, Tensor logWeights, Settings settings) {
        double exponent = settings.rho / (settings.rho + settings.epsilon);
        Tensor logRows = tape.constant(new double[kernel.width()], 1, 1, kernel.width());
        Tensor logMasses = logRows;
        for (int step = 0; step < settings.scalings; step++) {
            tape.execution().checkpoint();
            Tensor logColumns =
                    logPatterns.sub(logRows.exp().matMul(kernel).log()).mul(exponent);
            Tensor logProducts = logColumns.exp().matMul(kernel).log();
            logMasses = logRows.add(logProducts)
                    .mul(1 - exponent)
                    .add(logWeights)
                    .exp()
                    .sum(0)
                    .log()
                    .div(1 - exponent);
            logRows = logMasses.sub(logProducts).mul(exponent);
        }
        return logMasses.exp().squeeze(0);
    }

    /** One row per node, which sums to 1. */
    public Matrix coordinates(ParameterStore trained, Execution execution) {
        return Tape.infer(trained, execution, tape -> logCoordinates(tape).exp());
    }

    /** One row per pattern, which sums to 1. */
    public Matrix patterns(ParameterStore trained, Execution execution) {
        return Tape.infer(trained, execution, tape -> logPatterns(tape).exp());
    }
}
