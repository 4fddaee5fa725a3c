package io.graphkin.transport.icp;

import io.graphkin.math.Svd;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.spatial.PointIndex;
import io.graphkin.transport.subset.Registration.Affine;
import io.graphkin.transport.subset.Registration.Transform;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Lays one scan over another, where each may have outliers and parts that the other lacks. {@link TrimmedIcp} runs on ever
 * larger samples, so that few rounds are left for all the points.
 *
 * <p>Cost: O((n + m) log m) time in few dimensions, and O((n + m) d) memory.
 */
public record ScanRegistration(Transform transform, int maxRounds) {
    private static final int FIRST_SAMPLE = 1024;
    private static final int SAMPLE_GROWTH = 8;

    /** A source that is this many times wider than the target may overlap it with too few of its points, so they swap. */
    private static final double WIDER = 1.3;

    /** A pose whose score is within this factor of the best one's goes on to the next larger sample. */
    private static final double CONTENDING = 1.5;

    /** A pose whose final score is within this factor of the best one's fits as well, for all that the scans show. */
    private static final double TIED = 1.1;

    /**
     * The best map found.
     *
     * @param overlap the positions, in the source's index, of the points that it lays on the target
     * @param costs the mean squared distance of the overlapping pairs in each round on all the points
     * @param ambiguous whether a clearly different pose fits about as well
     */
    public record Result(Affine map, int[] overlap, double[] costs, Convergence convergence, boolean ambiguous) {}

    /** {@code rotations} is 0 for {@link #fromPresentPose}. */
    public Workload workload(double n, double m, double dimension, double rotations) {
        double queries = Math.min(10, maxRounds) * (Math.max(n, m) + 3 * Math.min(n, FIRST_SAMPLE));
        double rounds = Math.min(40, maxRounds);
        if (rotations > 0) {
            queries += 400 * rotations + 200 * Math.min(n, PoseSearch.MAX_POINTS);
            rounds += 10 * rotations + 500;
        }
        return new Workload(
                PointIndex.queryWorkload(queries, m, dimension).nanos()
                        + queries * dimension * (20 + dimension)
                        + rounds
                                * (5000 + 2 * Svd.workload(dimension, dimension).nanos()),
                (n + m) * (100 + 48 * dimension)
                        + (8 + rotations) * 24 * dimension * (dimension + 50)
                        + (rotations > 0 ? 8e6 : 0));
    }

    public Result fromPresentPose(Scan source, Scan target, Execution execution) {
        return register(source, target, (from, to) -> List.of(Affine.identity(source.dimension())), execution);
    }

    public Result fromAnyPose(Scan source, Scan target, int rotations, long seed, Execution execution) {
        return register(
                source,
                target,
                (from, to) -> contenders(PoseSearch.search(from, to, rotations, seed, execution)),
                execution);
    }

    private static List<Affine> contenders(List<Correspondences> ranked) {
        return ranked.stream()
                .filter(pairs -> pairs.score() <= CONTENDING * ranked.get(0).score())
                .map(Correspondences::map)
                .toList();
    }

    private Result register(
            Scan source, Scan target, BiFunction<Scan, Scan, List<Affine>> starts, Execution execution) {
        boolean swapped = transform == Transform.RIGID && source.radius() > WIDER * target.radius();
        var icp = swapped ? new TrimmedIcp(target, source, transform) : new TrimmedIcp(source, target, transform);
        List<TrimmedIcp.Result> ranked = refine(icp, starts.apply(icp.source(), icp.target()), execution);
        TrimmedIcp.Result best = ranked.get(0);
        Affine map = swapped ? best.pairs().map().rigidInverse() : best.pairs().map();
        double[] squaredDistances = (swapped
                        ? Correspondences.of(map, source.index().points(), target, execution)
                        : best.pairs())
                .nearest()
                .squaredDistances();
        int[] overlap = IntStream.range(0, source.size())
                .filter(point -> squaredDistances[point] <= best.pairs().limit())
                .toArray();
        boolean ambiguous = ranked.size() > 1
                && ranked.get(1).pairs().score() <= TIED * best.pairs().score();
        return new Result(map, overlap, best.costs(), best.convergence(), ambiguous);
    }

    /** The results on all the points that differ, the best first. */
    private List<TrimmedIcp.Result> refine(TrimmedIcp icp, List<Affine> starts, Execution execution) {
        List<Affine> poses = starts;
        int size = icp.source().size();
        for (int points = FIRST_SAMPLE; ; points = (int) Math.min(size, (long) SAMPLE_GROWTH * points)) {
            int sample = 2L * points > size ? size : points;
            List<TrimmedIcp.Result> ranked = poses.stream()
                    .map(pose -> icp.run(pose, sample, maxRounds, execution))
                    .sorted(Comparator.comparingDouble(result -> result.pairs().score()))
                    .toList();
            ranked = PoseSearch.distinct(ranked, result -> result.pairs().map(), ranked.size(), icp);
            if (sample == size) {
                return ranked;
            }
            poses = contenders(ranked.stream().map(TrimmedIcp.Result::pairs).toList());
        }
    }
}
