package io.graphkin.transport.icp;

import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.transport.subset.Registration.Affine;
import io.graphkin.transport.subset.Registration.Transform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Finds the poses in which a scan may fit another, from any starting pose. The starts are the proposals of {@link
 * FeatureRansac} and random rotations. By successive halving, all get a few rounds of {@link TrimmedIcp} on a few points, and
 * the best go on with more. Only poses that differ go on, so a nearly symmetric shape keeps each of its turns until all
 * its points judge between them.
 */
final class PoseSearch {
    /** The search sees at most this many points of each scan. */
    static final int MAX_POINTS = 2048;

    /** So many starts get so many rounds on so many points. */
    private record Stage(int starts, int rounds, int points) {}

    private static final List<Stage> STAGES =
            List.of(new Stage(Integer.MAX_VALUE, 8, 48), new Stage(32, 12, 192), new Stage(6, 20, MAX_POINTS));

    private static final int PROPOSALS = 32;

    /** Poses differ if they put points this share of the source's radius apart. */
    private static final double MIN_DIFFERENCE = 0.1;

    private PoseSearch() {}

    /** The best first. */
    static List<Correspondences> search(Scan source, Scan target, int rotations, long seed, Execution execution) {
        var icp = new TrimmedIcp(
                source.thinned(MAX_POINTS, execution), target.thinned(MAX_POINTS, execution), Transform.RIGID);
        List<Affine> proposals = FeatureRansac.propose(icp.source(), icp.target(), seed, execution);
        List<Affine> starts = new ArrayList<>(distinct(proposals, map -> map, PROPOSALS, icp));
        starts.add(Affine.identity(source.dimension()));
        starts.add(Affine.through(source.centre(), target.centre(), Matrix.identity(source.dimension())));
        starts.addAll(execution.map(
                rotations,
                (index, worker) -> Affine.through(
                        source.centre(),
                        target.centre(),
                        OrthonormalFrames.randomRotation(new SeededRandom(seed, index), source.dimension(), worker))));
        List<Correspondences> ranked = run(icp, starts, STAGES.get(0), execution);
        for (Stage stage : STAGES.subList(1, STAGES.size())) {
            List<Affine> maps = ranked.stream().map(Correspondences::map).toList();
            ranked = run(icp, distinct(maps, map -> map, stage.starts, icp), stage, execution);
        }
        return distinct(ranked, Correspondences::map, ranked.size(), icp);
    }

    private static List<Correspondences> run(TrimmedIcp icp, List<Affine> starts, Stage stage, Execution execution) {
        return execution
                .map(
                        starts.size(),
                        (index, worker) -> icp.run(starts.get(index), stage.points, stage.rounds, worker)
                                .pairs())
                .stream()
                .sorted(Comparator.comparingDouble(Correspondences::score))
                .toList();
    }

    /** The first {@code count} whose poses differ from those before them. */
    static <T> List<T> distinct(List<T> ranked, Function<T, Affine> pose, int count, TrimmedIcp icp) {
        double least = Math.pow(MIN_DIFFERENCE * icp.source().radius(), 2);
        List<T> kept = new ArrayList<>();
        for (T next : ranked) {
            if (kept.size() < count
                    && kept.stream()
                            .allMatch(other -> icp.squaredDistance(pose.apply(next), pose.apply(other)) > least)) {
                kept.add(next);
            }
        }
        return kept;
    }
}
