package io.graphkin.neural.node;

import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Sparse;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import io.graphkin.transport.gromov.Diffusion;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns a few patterns on one graph, and for each node the weights under which their unbalanced barycenter is nearest its
 * neighbourhood. An example is the number of a node. The barycenter's scaling steps are unrolled.
 *
 * <p>Reference: Simou, Graph Representation Learning with Optimal Transport (2022), section 3.4.
 */
public final class PatternCoordinates implements Objective<Integer> {
    /** Stands for the logarithm of a pattern at a node that it does not cover. */
    private static final double ABSENT = -200;

    private final Settings settings;
    private final Matrix kernel;
    private final Matrix descriptors;
    private final @Nullable Matrix frozenPatterns;

    /**
     * How the graph is seen, and the barycenter found.
     *
     * @param hops the reach of a neighbourhood
     * @param diffusionSteps of the distance that is the cost
     * @param scalings the steps of the barycenter
     */
    public record Settings(int patterns, int hops, int diffusionSteps, double epsilon, double rho, int scalings) {}

    /** With {@code frozenPatterns}, one row each, only the coordinates are learnt. */
    public PatternCoordinates(Graph graph, Settings settings, @Nullable Matrix frozenPatterns, Execution execution) {
        this.settings = settings;
        this.frozenPatterns = frozenPatterns;
        Matrix costs = Diffusion.distances(graph, settings.diffusionSteps, execution);
        double unit = settings.epsilon * Math.max(Vectors.largestMagnitude(costs.values()), Double.MIN_NORMAL);
        kernel = costs.copy();
        Arrays.setAll(kernel.values(), flat -> StrictMath.exp(-costs.values()[flat] / unit));
        Matrix step = graph.undirected().adjacencyMatrix();
        Vectors.addScaled(1, Matrix.identity(graph.size()).values(), step.values());
        Matrix reach = summingToOne(step);
        for (int hop = 1; hop < settings.hops; hop++) {
            reach = summingToOne(reach.times(step, execution));
        }
        descriptors = reach;
    }

    private static Matrix summingToOne(Matrix rows) {
        return rows.mapRows(row -> Vectors.divided(rows.row(row), Vectors.sum(rows.row(row))));
    }

    @Override
    public boolean needsDoubles() {
        return true;
    }

    private Tensor logPatterns(Tape tape) {
        if (frozenPatterns != null) {
            double[] logs = Arrays.stream(frozenPatterns.values())
                    .map(mass -> Math.max(ABSENT, StrictMath.log(mass)))
                    .toArray();
            return tape.constant(logs, settings.patterns, kernel.rows());
        }
        return tape.weight("encoder", settings.patterns, kernel.rows(), SeededRandom::nextGaussian)
                .matMul(tape.constant(descriptors))
                .logSoftmax(1)
                .maximum(ABSENT);
    }

    /** Beside frozen patterns each node's problem stands alone, and starts in the middle. */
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
        Tensor logWeights = tape.times(Sparse.gathering(nodes), logCoordinates(tape))
                .transposed()
                .expandDims(2);
        Tensor wanted = tape.constant(descriptors.selectRows(nodes));
        double meanSquare = Vectors.dot(descriptors.values(), descriptors.values()) / kernel.rows();
        Tensor found =
                barycenters(tape, tape.constant(kernel), logPatterns(tape).expandDims(1), logWeights, settings);
        return found.sub(wanted).square().sum().div(meanSquare * nodes.length);
    }

    /** The tensors have the axes pattern, barycenter and node. The kernel is symmetric. Gives a row per barycenter. */
    static Tensor barycenters(Tape tape, Tensor kernel, Tensor logPatterns, Tensor logWeights, Settings settings) {
        double keep = settings.rho / (settings.rho + settings.epsilon);
        Tensor logRows = tape.constant(new double[kernel.width()], 1, 1, kernel.width());
        Tensor logMasses = logRows;
        for (int step = 0; step < settings.scalings; step++) {
            tape.execution().checkpoint();
            Tensor logColumns =
                    logPatterns.sub(logRows.exp().matMul(kernel).log()).mul(keep);
            Tensor logProducts = logColumns.exp().matMul(kernel).log();
            logMasses = logRows.add(logProducts)
                    .mul(1 - keep)
                    .add(logWeights)
                    .exp()
                    .sum(0)
                    .log()
                    .div(1 - keep);
            logRows = logMasses.sub(logProducts).mul(keep);
        }
        return logMasses.exp().squeeze(0);
    }

    /** One row per node, which sums to 1. */
    public Matrix coordinates(Parameters trained, Execution execution) {
        return Tape.serve(trained, execution, tape -> logCoordinates(tape).exp());
    }

    /** One row per pattern, which sums to 1. */
    public Matrix patterns(Parameters trained, Execution execution) {
        return Tape.serve(trained, execution, tape -> logPatterns(tape).exp());
    }
}
