package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Gradient;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every gradient, on both sides, against central differences along a random move of all the points. */
class GradientsTest {
    private static final String FLAT = """
            wasserstein | 'p':3,'metric':'manhattan'
            wasserstein | 'metric':'cosine'
            chamfer | 'p':1.5
            hausdorff | 'quantile':0.7
            sinkhorn | 'epsilon':0.5,'tolerance':1e-13
            sinkhorn | 'epsilon':0.02,'p':1,'tolerance':1e-13
            sinkhorn-divergence | 'epsilon':0.5,'tolerance':1e-13
            sinkhorn-divergence | 'epsilon':0.5,'entropy':false,'tolerance':1e-13
            sinkhorn-unbalanced | 'epsilon':0.3,'rho':2,'tolerance':1e-13
            sinkhorn-unbalanced | 'epsilon':0.3,'penalties':true,'tolerance':1e-13
            partial-wasserstein | 'mass':0.6
            subset-wasserstein | 'cap':1.4
            mmd | 'bandwidth':1.5
            mmd | 'kernel':'laplacian','bandwidth':2
            mmd | 'kernel':'energy'
            tree-wasserstein | 'trees':3
            gromov-wasserstein | 'tolerance':0
            fused-gromov-wasserstein | 'alpha':0.3,'tolerance':0
            semi-relaxed-gromov-wasserstein | 'alpha':0.5,'tolerance':0
            partial-gromov-wasserstein | 'mass':0.7,'alpha':0.5,'tolerance':0
            sliced-wasserstein | 'projections':7,'p':1.5,'sampling':'orthogonal'
            sliced-wasserstein | 'precision':0.1,'projections':64
            sliced-wasserstein | 'projections':9,'controlVariate':'lower'
            sliced-wasserstein | 'projections':9,'controlVariate':'upper','coefficient':'paper'
            sliced-wasserstein | 'projections':9,'controlVariate':'upper','coefficient':'one','p':3
            sliced-wasserstein | 'projections':9,'controlVariate':'centered'
            max-sliced-wasserstein | 'steps':0
            sliced-gromov-wasserstein | 'projections':9
            sliced-gromov-wasserstein | 'projections':9,'slicing':'relation-aware'
            sliced-gromov-wasserstein | 'projections':9,'slicing':'importance-weighted','law':'von-mises-fisher','temperature':5
            sliced-wasserstein | 'projections':9,'controlVariate':'centered','coefficient':'unbiased'
            sliced-gromov-wasserstein | 'projections':9,'slicing':'energy','temperature':5,'groups':2
            sliced-gromov-wasserstein | 'projections':9,'slicing':'max','steps':0
            sliced-gromov-wasserstein | 'projections':9,'slicing':'distributional','steps':0
            tree-sliced-wasserstein | 'trees':3,'delta':2
            tree-sliced-wasserstein | 'trees':3,'p':2,'variant':'tsw-sl','center':[1,2,3]
            tree-sliced-wasserstein | 'trees':3,'p':2,'variant':'spatial','gamma':0.2,'delta':1
            tree-sliced-wasserstein | 'trees':3,'variant':'spatial','monomials':true,'delta':1
            tree-sliced-wasserstein | 'trees':3,'p':3,'variant':'circular','radius':0.5,'delta':2
            tree-sliced-wasserstein | 'trees':3,'p':2,'variant':'circular-r0','delta':2
            spherical-sliced-wasserstein | 'projections':5,'coordinates':'directions'
            spherical-tree-sliced-wasserstein | 'trees':3,'p':2,'coordinates':'directions'
            spherical-tree-sliced-wasserstein | 'trees':3,'variant':'spatial','coordinates':'directions'
            """;

    static Stream<Arguments> cases() {
        return FLAT.lines()
                .map(line -> line.split(" \\| "))
                .flatMap(cells -> IntStream.range(0, 6).mapToObj(seed -> Arguments.of(cells[0], cells[1], seed)));
    }

    private static void assertGradients(Direct method, Item a, Item b, Random random) {
        Gradient gradient = method.compare(a, b, Include.GRADIENT).details().gradient();
        assertSlope(gradient.a(), a, moved -> method.cost(moved, b), random);
        assertSlope(gradient.b(), b, moved -> method.cost(a, moved), random);
    }

    private static void assertSlope(Matrix gradient, Item item, ToDoubleFunction<Item> cost, Random random) {
        Matrix move = Samples.matrix(random, gradient.rows(), gradient.columns());
        double step = 1e-6;
        DoubleUnaryOperator along = length -> {
            Matrix moved = Direct.points(item).copy();
            Vectors.addScaled(length, move.values(), moved.values());
            return cost.applyAsDouble(Direct.item(moved, item.masses()));
        };
        double expected = (along.applyAsDouble(step) - along.applyAsDouble(-step)) / (2 * step);
        assertEquals(expected, Vectors.dot(gradient.values(), move.values()), 1e-7 + 2e-5 * Math.abs(expected));
    }

    private static Item sample(Random random, int dimension) {
        return Direct.item(Samples.cloud(random, 4 + random.nextInt(3), dimension));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void inSpace(String method, String params, int seed) {
        Random random = Samples.random(seed);
        assertGradients(Direct.of(method, params), sample(random, 3), sample(random, 3), random);
    }

    @Seeded
    void byDegreesOnTheGlobe(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.moved(sample(random, 2), point -> Vectors.scaled(point, 18));
        Item b = Direct.moved(sample(random, 2), point -> Vectors.scaled(point, 18));
        assertGradients(Direct.of("wasserstein", "'metric':'great-circle'"), a, b, random);
        assertGradients(Direct.of("spherical-sliced-wasserstein", "'projections':4"), a, b, random);
    }

    @Seeded
    void onTheCircleAndAgainstTheUniformDistribution(long seed) {
        Random random = Samples.random(seed);
        Direct circle = Direct.of("circle-wasserstein", "'period':3");
        assertGradients(circle, sample(random, 1), sample(random, 1), random);
        assertGradients(circle, Direct.moved(sample(random, 2), Vectors::normalized), sample(random, 1), random);
        Map.of(1, circle, 4, Direct.of("spherical-sliced-wasserstein", "'projections':4,'coordinates':'directions'"))
                .forEach((dimension, method) -> {
                    Random own = Samples.random(seed + dimension);
                    Item item = sample(own, dimension);
                    Matrix gradient = method.fromUniform(item, Include.GRADIENT)
                            .details()
                            .gradient()
                            .a();
                    assertSlope(
                            CanonicalItem.of(item, Execution.UNBOUNDED).inCallerOrder(gradient),
                            item,
                            moved -> method.fromUniform(moved).cost(),
                            own);
                });
    }

    @Seeded
    void acrossDimensions(long seed) {
        Random random = Samples.random(seed);
        assertGradients(
                Direct.of("sliced-gromov-wasserstein", "'projections':5"),
                sample(random, 2),
                sample(random, 4),
                random);
    }

    /** The rotation is held fixed, which is exact only once its search has ended, and on a line there is none. */
    @Seeded
    void atTheBestRotation(long seed) {
        Random random = Samples.random(seed);
        assertGradients(Direct.of("rotation-invariant-sgw", ""), sample(random, 1), sample(random, 1), random);
        Item a = sample(random, 2);
        Item b = sample(random, 2);
        Direct method = Direct.of("rotation-invariant-sgw", "'projections':1,'steps':200");
        Matrix gradient =
                method.compare(a, b, Include.GRADIENT).details().gradient().a();
        // Scaling a set changes no principal axis, so the search starts alike.
        double slope = (method.cost(Direct.moved(a, x -> Vectors.scaled(x, 1 + 1e-5)), b)
                        - method.cost(Direct.moved(a, x -> Vectors.scaled(x, 1 - 1e-5)), b))
                / 2e-5;
        assertEquals(slope, Vectors.dot(gradient.values(), Direct.points(a).values()), 1e-3 * (1 + Math.abs(slope)));
    }

    @Test
    void everyMethodThatListsAGradientIsCheckedHere() {
        Set<String> checked = new HashSet<>(Set.of("circle-wasserstein", "rotation-invariant-sgw"));
        cases().forEach(arguments -> checked.add((String) arguments.get()[0]));
        assertThat(Api.shared().bean(Catalogue.class).all().stream()
                        .filter(method -> method.suits(MethodDescriptor.Use.FLOW))
                        .map(MethodDescriptor::name))
                .containsExactlyInAnyOrderElementsOf(checked);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aSetAgainstItselfHasAFiniteGradientThatIsZeroWhereTheCostIs(String method, String params, int seed) {
        Item item = sample(Samples.random(seed), 3);
        Comparison comparison = Direct.of(method, params).compare(item, item, Include.GRADIENT);
        assertThat(Vectors.maxAbs(comparison.details().gradient().a().values()))
                .isLessThan(comparison.cost() < 1e-12 ? 1e-6 : 1e3);
    }
}
