package io.graphkin.transport.icp;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.spatial.Neighbours;
import io.graphkin.transport.spatial.PointIndex;
import io.graphkin.transport.subset.Registration.Affine;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes rigid maps between two scans in three dimensions from matches of their {@link PointFeatureHistograms}. Most matches
 * are wrong. So each of the best ones in turn is an anchor: only the matches that keep their distance from it are drawn
 * from, and the triple whose map most of those agree with is its proposal.
 *
 * <p>Reference: Fischler and Bolles, Random Sample Consensus (1981).
 */
final class FeatureRansac {
    private static final int NEIGHBOURS = 32;
    private static final int ANCHORS = 256;
    private static final int DRAWS_PER_ANCHOR = 64;

    /** A match agrees with a map if it is off by less than this share of the source's radius. */
    private static final double TOLERANCE = 0.06;

    private record Proposal(Affine map, int support) {}

    /** The two ends of each match, the most similar matches first. */
    private final double[][] from;

    private final double[][] to;
    private final double tolerance;

    private FeatureRansac(Scan source, Scan target, Execution execution) {
        int larger = Math.max(source.size(), target.size());
        List<Scan> scans = List.of(source, target);
        List<Matrix> descriptors = execution.map(
                2,
                (side, worker) -> PointFeatureHistograms.of(
                        scans.get(side).index(),
                        Math.max(NEIGHBOURS / 2, NEIGHBOURS * scans.get(side).size() / larger),
                        worker));
        PointIndex targets = PointIndex.of(descriptors.get(1), execution);
        Neighbours matches = targets.nearest(descriptors.get(0), 1, execution);
        int[] order = new Sorter().order(matches.squaredDistances());
        from = new double[order.length][];
        to = new double[order.length][];
        Arrays.setAll(from, k -> source.index().points().row(order[k]));
        Arrays.setAll(to, k -> target.index().points().row(targets.order()[matches.positions()[order[k]]]));
        tolerance = TOLERANCE * source.radius();
    }

    /** The best supported maps first; none for scans that have too few points or another dimension. */
    static List<Affine> propose(Scan source, Scan target, long seed, Execution execution) {
        if (source.dimension() != 3 || Math.min(source.size(), target.size()) < 2 * NEIGHBOURS) {
            return List.of();
        }
        var ransac = new FeatureRansac(source, target, execution);
        return execution
                .map(
                        Math.min(ANCHORS, source.size()),
                        (anchor, worker) -> ransac.bestFor(anchor, new SeededRandom(seed, anchor)))
                .stream()
                .filter(proposal -> proposal.support > 0)
                .sorted(Comparator.comparingInt(Proposal::support).reversed())
                .map(Proposal::map)
                .toList();
    }

    private Proposal bestFor(int anchor, SeededRandom random) {
        int[] consistent = IntStream.range(0, from.length)
                .filter(match -> keepsDistance(anchor, match))
                .toArray();
        var best = new Proposal(Affine.identity(3), 0);
        for (int draw = 0; draw < DRAWS_PER_ANCHOR && consistent.length > 1; draw++) {
            int second = consistent[random.nextInt(consistent.length)];
            int third = consistent[random.nextInt(consistent.length)];
            Affine map = keepsDistance(second, third) ? through(anchor, second, third) : null;
            int support = map == null ? 0 : support(map, consistent);
            if (map != null && support > best.support) {
                best = new Proposal(map, support);
            }
        }
        return best;
    }

    /** False also for matches so close that they fix no direction. */
    private boolean keepsDistance(int first, int second) {
        double length = distance(from[first], from[second]);
        return length > 4 * tolerance && Math.abs(length - distance(to[first], to[second])) < tolerance;
    }

    private int support(Affine map, int[] matches) {
        int count = 0;
        for (int match : matches) {
            count += distance(map.apply(from[match]), to[match]) < tolerance ? 1 : 0;
        }
        return count;
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]));
    }

    /** The map that lays one triangle's frame over the other's; null if either is flat. */
    private @Nullable Affine through(int first, int second, int third) {
        Matrix fromFrame = frame(from[first], from[second], from[third]);
        Matrix toFrame = frame(to[first], to[second], to[third]);
        return fromFrame == null || toFrame == null
                ? null
                : Affine.through(from[first], to[first], toFrame.transposed().sparseTimes(fromFrame));
    }

    private @Nullable Matrix frame(double[] origin, double[] second, double[] third) {
        double[] along = second.clone();
        double[] across = third.clone();
        Vectors.addScaled(-1, origin, along);
        Vectors.addScaled(-1, origin, across);
        along = Vectors.normalized(along);
        double[] normal = PointFeatureHistograms.cross(along, across);
        if (Vectors.norm(normal) <= tolerance) {
            return null;
        }
        normal = Vectors.normalized(normal);
        return Matrix.of(along, normal, PointFeatureHistograms.cross(along, normal));
    }
}
