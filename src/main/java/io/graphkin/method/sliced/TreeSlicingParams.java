package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Param;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.sampling.SampleGrouping;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import io.graphkin.transport.tree.TreeSlicing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters that the tree-sliced methods share. Each of their trees is a star: lines that cross at one root. */
record TreeSlicingParams(
        @Param(
                doc = "The exponent of the cost on each tree: 1 gives the Wasserstein distance, and 2 gives "
                        + "Sobolev transport, which suits gradient flows.",
                orElse = "1",
                min = 1,
                max = 20)
        double p,

        @Param(
                doc = "The number of random trees. By default it is 25, or the number that `roots` or "
                        + "`directions` gives.",
                min = 1,
                max = 1_000_000)
        @Nullable
        Integer trees,

        @Param(doc = "The number of lines in each tree.", orElse = "4", min = 1, max = 1000)
        int lines,

        @Param(doc = "Your own roots of the trees, one row per tree, in place of random ones.") @Nullable
        Matrix roots,

        @Param(doc = "Your own directions of the trees' lines, `lines` rows per tree, in place of random ones.")
        @Nullable
        Matrix directions,

        @Param(doc = "The seed of the random trees.", orElse = "0")
        long seed,

        PrecisionParams precision) {
    static final String DELTA_DOC =
            "How strongly a point's mass favours the nearest line, per unit of distance; 0 splits it evenly.";

    private static final int DEFAULT_COUNT = 25;

    TreeSlicingParams {
        precision.requireRandom(roots == null && directions == null);
        if (directions != null) {
            ProjectionParams.requireNoZeros("directions", directions);
        }
        long count = trees != null ? trees : 1;
        if (roots != null) {
            count = roots.rows();
        } else if (directions != null) {
            count = directions.rows() / lines;
        }
        if ((trees != null && trees != count) || (directions != null && directions.rows() != count * lines)) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "trees, roots and directions disagree: each tree takes one row of roots and " + lines
                            + " (lines) of directions.",
                    directions != null ? "/directions" : "/roots");
        }
    }

    int count() {
        if (roots != null) {
            return roots.rows();
        }
        return directions != null ? directions.rows() / lines : precision.count(trees, DEFAULT_COUNT);
    }

    /** The caller's lines of one tree, if there are any. */
    Optional<List<double[]>> givenLines(int index) {
        return Optional.ofNullable(directions)
                .map(rows -> IntStream.range(0, lines)
                        .mapToObj(line -> Vectors.normalized(rows.row(index * lines + line)))
                        .toList());
    }

    /** Throws unless the caller's roots and lines fit points of this dimension. */
    List<double[]> drawLines(Supplier<double[]> draw, Execution execution) {
        List<double[]> drawn = new ArrayList<>();
        while (drawn.size() < lines) {
            execution.checkpoint();
            drawn.add(draw.get());
        }
        return drawn;
    }

    void requireDimension(double dimension) {
        ProjectionParams.requireWidth("roots", roots, dimension);
        ProjectionParams.requireWidth("directions", directions, dimension);
    }

    TreeSlicing.TreeSlicedCloud prepare(TreeSlicing slicing, Cloud cloud) {
        return slicing.prepare(cloud, precision.cachedCount(count()));
    }

    Comparison compare(
            TreeSlicing slicing,
            TreeSlicing.TreeSlicedCloud a,
            TreeSlicing.TreeSlicedCloud b,
            Set<Include> wanted,
            Execution execution) {
        Sampling sampling = precision.sampling(count(), directions == null ? SampleGrouping.INDEPENDENT : null);
        return Comparison.of(slicing.loop(a, b, execution).mean(sampling, wanted.contains(Include.GRADIENT)), p);
    }

    private double nanosPerTree(CanonicalItem item, double dimension) {
        return lines * (item.size() * (45 + 0.4 * dimension) + 80 * dimension);
    }

    private int cachedTrees(CanonicalItem item) {
        return TreeSlicing.cachedStars(item.size(), lines, precision.cachedCount(count()));
    }

    Workload preparation(CanonicalItem item, double dimension) {
        return new Workload(
                cachedTrees(item) * nanosPerTree(item, dimension) + 20 * dimension * item.size(),
                TreeSlicing.cacheBytes(item.size(), (double) lines * cachedTrees(item)) + 24 * dimension * item.size());
    }

    Workload comparison(CanonicalItem a, CanonicalItem b, double dimension, Set<Include> wanted) {
        double count = precision.expectedCount(count());
        double size = (double) a.size() + b.size();
        boolean withGradient = wanted.contains(Include.GRADIENT);
        double slicingNanos = Stream.of(a, b)
                .mapToDouble(item -> (withGradient ? 2 * count : Math.max(0, count - cachedTrees(item)))
                        * nanosPerTree(item, dimension))
                .sum();
        return new Workload(
                slicingNanos + (10 + 2 * SliceWorkload.powerNanos(p)) * count * lines * size,
                Math.max(2, SliceEstimator.threads(count)) * (size * (80 + 80.0 * lines) + 8.0 * lines * dimension)
                        + 64 * count
                        + (withGradient ? SliceEstimator.gradientBytes(size * dimension) : 0));
    }
}
