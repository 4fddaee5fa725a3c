package io.graphkin.forecast;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.format.json.JsonInput;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.method.BarycenterMethod;
import io.graphkin.method.Corpus;
import io.graphkin.method.CostMethod;
import io.graphkin.method.Include;
import io.graphkin.method.Method;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.support.ProgressTracker;
import io.graphkin.support.Workload;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.SphereCoordinates;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;

/** A method with its parameters and one form of input, from which computations of any size can be made. */
final class Subject {
    private static final Catalogue CATALOGUE = scan();
    private static final Execution FREE = Execution.UNBOUNDED;
    private static final int CORPUS_ITEMS = 10;
    private static final int FITTED_SIZE = 16;

    private final MethodDescriptor descriptor;
    private final Content.Form form;
    private final int dimension;
    private final String params;
    private final Map<Integer, CanonicalItem> items = new HashMap<>();
    private Method<?> fitted;

    private Subject(MethodDescriptor descriptor, Content.Form form, int dimension, String params) {
        this.descriptor = descriptor;
        this.form = form;
        this.dimension = dimension;
        this.params = params;
    }

    private static Catalogue scan() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(Spec.class));
        return new Catalogue(scanner.findCandidateComponents("io.graphkin.method").stream()
                .<Class<?>>map(found -> ClassUtils.resolveClassName(found.getBeanClassName(), null))
                .toList());
    }

    /** Every method with its defaults, once for each form of input. */
    static Stream<Subject> defaults() {
        return CATALOGUE.all().stream()
                .flatMap(method -> Arrays.stream(method.spec().inputs())
                        .map(form -> new Subject(method, form, method.spec().domain() == Domain.CIRCLE ? 1 : 3, "")));
    }

    /** The settings in {@code forecasts.psv}, which change what a method costs. */
    static Stream<Subject> variants() throws IOException {
        return new ClassPathResource("forecasts.psv")
                .getContentAsString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("\\|", -1))
                .map(cells -> new Subject(
                        CATALOGUE.named(cells[0], Fault.Code.UNKNOWN_METHOD),
                        Content.Form.valueOf(cells[1].toUpperCase(Locale.ROOT)),
                        Integer.parseInt(cells[2]),
                        cells[3]));
    }

    boolean needsFitting() {
        return descriptor.needsFitting();
    }

    boolean compares() {
        return descriptor.suits(MethodDescriptor.Use.COMPARE);
    }

    String name() {
        return descriptor.name();
    }

    @Override
    public String toString() {
        return (name() + " " + Names.of(form) + (dimension == 3 ? "" : " d=" + dimension) + " " + params).strip();
    }

    /** The computations on items of this many nodes or points. Throws a fault if the method refuses them. */
    List<Computation> computations(int size) {
        List<Computation> all = new ArrayList<>();
        if (descriptor.needsFitting()) {
            Trainable trainable = configure(Weights.NONE).unfitted().get(0).trainable();
            Corpus corpus = corpus(size);
            all.add(new Computation(
                    "fit", trainable.forecastFit(corpus.items()), () -> execution -> trainable.fit(corpus, execution)));
        }
        // A method of this domain embeds only the graph that it was fitted on.
        if (descriptor.spec().domain() != Domain.NODES) {
            addUses(method(), item(size, 0), item(size, 1), all);
        }
        return all;
    }

    private <T> void addUses(Method<T> method, CanonicalItem a, CanonicalItem b, List<Computation> all) {
        method.space(a);
        @SuppressWarnings("unchecked")
        ToDoubleFunction<Object> bytes = prepared -> (double) method.bytes((T) prepared);
        all.add(new Computation(
                "prepare", method.forecastPreparation(a), () -> execution -> method.prepare(a, execution), bytes));
        if (method instanceof PairMethod<T> pair) {
            all.add(comparison("compare", pair, a, b, Set.of()));
            if (!descriptor.includes().isEmpty()) {
                all.add(comparison("include", pair, a, b, Include.needed(descriptor.includes())));
            }
        }
        if (method instanceof CostMethod solver && form == Content.Form.POINTS && params.isEmpty() && dimension == 3) {
            Set<Include> plan = Set.of(Include.PLAN);
            all.add(new Computation("solve", solver.forecastSolve(a.size(), b.size(), 0, plan), () -> {
                Problem problem = Problem.uniform(squaredDistances(a.features(), b.features()));
                return execution -> solver.solve(problem, plan, execution);
            }));
        }
        if (method instanceof BarycenterMethod averager && params.isEmpty()) {
            var options = new BarycenterMethod.BarycenterOptions(new double[] {0.5, 0.5}, null, null);
            all.add(new Computation(
                    "barycenter",
                    averager.forecastBarycenter(List.of(a, b), options),
                    () -> execution -> averager.barycenter(List.of(a, b), options, execution)));
        }
    }

    /** A comparison is measured with the preparation of its items, since some of that is put off until it is needed. */
    private static <T> Computation comparison(
            String stage, PairMethod<T> method, CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        Workload forecast = method.forecastPreparation(a)
                .plus(method.forecastPreparation(b))
                .plus(method.forecastComparison(a, b, wanted));
        return new Computation(stage, forecast, () -> execution -> {
            Prepared<T> first = Prepared.of(method, a, execution);
            Prepared<T> second = Prepared.of(method, b, execution);
            return List.of(first, second, method.compare(first, second, wanted, execution));
        });
    }

    private Method<?> method() {
        if (fitted == null) {
            Weights weights = Weights.NONE;
            while (!configure(weights).unfitted().isEmpty()) {
                ConfiguredMethod.UnfittedMethod part =
                        configure(weights).unfitted().get(0);
                weights = weights.and(part.prefix(), part.trainable().fit(corpus(FITTED_SIZE), FREE));
            }
            fitted = configure(weights).method();
        }
        return fitted;
    }

    private ConfiguredMethod configure(Weights weights) {
        Map<String, Object> read =
                new HashMap<>(JsonInput.read("{" + params.replace('\'', '"') + "}", FREE, JsonInput::parameters));
        if (((Map<?, ?>) descriptor.paramsSchema().get("properties")).containsKey("epochs")) {
            JsonInput.read("{\"epochs\":2}", FREE, JsonInput::parameters).forEach(read::putIfAbsent);
        }
        return CATALOGUE.configure(name(), read, descriptor.uses().get(0), weights);
    }

    private Corpus corpus(int size) {
        int count = descriptor.spec().domain() == Domain.NODES ? 1 : CORPUS_ITEMS;
        List<CanonicalItem> corpus =
                IntStream.range(0, count).mapToObj(index -> item(size, index)).toList();
        List<CanonicalItem> responses = IntStream.range(0, count)
                .mapToObj(index -> CanonicalItem.of(Direct.line(index), FREE))
                .toList();
        var targets = new Targets(
                List.of("a", "b"),
                IntStream.range(0, count).mapToDouble(index -> index % 2).toArray());
        return new Corpus(corpus, responses, targets, 0, ProgressTracker.NONE);
    }

    /** Drops the inputs and the weights, so that they do not slow the collections that measure other subjects. */
    void release() {
        items.clear();
        fitted = null;
    }

    private CanonicalItem item(int size, int index) {
        return items.computeIfAbsent(size * CORPUS_ITEMS + index, seed -> {
            // Histograms share their bins, and differ in their masses.
            boolean bins = descriptor.spec().domain() == Domain.BINS;
            Random random = Samples.random(bins ? size : seed);
            Content content = switch (form) {
                case POINTS -> new PointSet(points(random, size));
                case GRAPH ->
                    descriptor.spec().domain() == Domain.MOLECULES
                            ? Samples.molecule(random, size)
                            : graph(random, size);
                case DISTANCES -> {
                    Matrix points = Samples.matrix(random, size, dimension);
                    yield new DistanceMatrix(squaredDistances(points, points));
                }
            };
            return CanonicalItem.inGivenOrder(
                    content, bins ? Samples.random(seed).doubles(size, 0.1, 1).toArray() : null);
        });
    }

    /** The bytes of one item, known before it is made. */
    double itemBytes(int size) {
        return 8.0 * size * (form == Content.Form.DISTANCES ? size : dimension + 4);
    }

    private static Matrix squaredDistances(Matrix a, Matrix b) {
        return new PointCosts(Samples.uniform(a), Samples.uniform(b), Metric.EUCLIDEAN, 2).toMatrix(FREE);
    }

    private Matrix points(Random random, int size) {
        return switch (descriptor.spec().domain()) {
            case SPHERE -> SphereCoordinates.DIRECTIONS.toUnitVectors(Samples.matrix(random, size, dimension));
            case CIRCLE -> Samples.matrix(random, size, 1);
            // A pyramid's cells cover only the unit cube.
            default ->
                name().contains("pyramid")
                        ? new Matrix(
                                size,
                                dimension,
                                random.doubles((long) size * dimension).toArray())
                        : Samples.matrix(random, size, dimension);
        };
    }

    /** A connected graph of mean degree 4 with five labels, and with features unless its dimension is 3. */
    private Graph graph(Random random, int size) {
        int[] sources = IntStream.range(2, 2 * size).map(edge -> edge / 2).toArray();
        int[] targets = Arrays.stream(sources).map(random::nextInt).toArray();
        Labels labels =
                Labels.of(random.ints(size, 0, 5).mapToObj(label -> "L" + label).toList());
        return new Graph(
                new Nodes(size, labels, dimension == 3 ? null : points(random, size), null),
                new Edges(false, sources, targets, null, null));
    }
}
