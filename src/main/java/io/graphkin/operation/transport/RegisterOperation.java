package io.graphkin.operation.transport;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.transport.NearestPointMethod;
import io.graphkin.method.transport.SubsetWasserstein;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.icp.Scan;
import io.graphkin.transport.icp.ScanRegistration;
import io.graphkin.transport.subset.Registration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Finds the rigid or affine map that lays a source over a target, by transport or by closest points. */
@Component
final class RegisterOperation implements Operation {
    private static final Field<String> ALGORITHM = Field.choice("algorithm", Algorithm.SUBSET);
    private static final Field<String> TRANSFORM = Field.choice("transform", Registration.Transform.RIGID);
    private static final Field<Integer> RESTARTS =
            Field.count("restarts", 0, 10_000).orElse(16);
    private static final Field<Integer> ROUNDS =
            Field.count("maxIterations", 1, 100_000).orElse(200);

    /** The time of a dense decomposition grows with the cube of this. */
    private static final int MAX_DIMENSIONS = 500;

    /** For {@code global}, each restart stands for this many random rotations, which it can try cheaply. */
    private static final int ROTATIONS_PER_RESTART = 8;

    private static final String INDEXING_METHOD = "chamfer";

    enum Algorithm {
        SUBSET,
        ICP,
        GLOBAL
    }

    private final Catalogue catalogue;

    RegisterOperation(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public String name() {
        return "register";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Field.PARAMS, Field.SOURCE, Field.TARGET, ALGORITHM, TRANSFORM, RESTARTS, ROUNDS, Field.SEED);
    }

    /** The method that prepares the two items. */
    private ConfiguredMethod method(Request request, Session session) {
        if (request.choice(ALGORITHM, Algorithm.class) != Algorithm.SUBSET) {
            request.get(Field.TARGET);
            request.get(Field.SOURCE);
            if (!Set.of("nodeEmbedding").containsAll(request.params().keySet())) {
                throw new Fault(
                        Fault.Code.INVALID_PARAMETER,
                        "The algorithms icp and global find the overlap themselves, and take no params but nodeEmbedding.",
                        "/params");
            }
            return request.method(INDEXING_METHOD, catalogue, MethodDescriptor.Use.COMPARE, session);
        }
        ConfiguredMethod method = SubsetPair.configure(request, catalogue, session);
        if (!((SubsetWasserstein) method.method()).ground().isSquaredEuclidean()) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER, "Registration needs p = 2 and the Euclidean metric.", "/params");
        }
        return method;
    }

    @Override
    public void check(Request request, Session session) {
        method(request, session);
    }

    @Override
    public Object run(Request request, Session session) {
        ConfiguredMethod method = method(request, session);
        Inputs inputs = SubsetPair.inputs(request, session);
        Algorithm algorithm = request.choice(ALGORITHM, Algorithm.class);
        session.describe(name(), algorithm == Algorithm.SUBSET ? SubsetPair.METHOD : Names.of(algorithm));
        if (algorithm == Algorithm.SUBSET) {
            return bySubset(request, SubsetPair.of(method, inputs, session), session);
        }
        var batch = new Batch<>(method, (NearestPointMethod) method.method(), inputs, true, session);
        return byClosestPoints(request, batch, algorithm == Algorithm.GLOBAL, session);
    }

    private static double dimension(Batch<?> batch) {
        double dimension = ((PointMethod<?>) batch.configured().method())
                .points()
                .dimension(batch.items().get(1));
        if (dimension > MAX_DIMENSIONS) {
            throw new Fault(
                    Fault.Code.TOO_LARGE, "Registration takes points of at most " + MAX_DIMENSIONS + " coordinates.");
        }
        return dimension;
    }

    private static ScanRegistration scanRegistration(Request request) {
        return new ScanRegistration(request.choice(TRANSFORM, Registration.Transform.class), request.get(ROUNDS));
    }

    private static RegistrationAnswer byClosestPoints(
            Request request, Batch<NearestPointMethod.IndexedCloud> batch, boolean global, Session session) {
        ScanRegistration registration = scanRegistration(request);
        int rotations = global ? ROTATIONS_PER_RESTART * request.get(RESTARTS) + 1 : 0;
        List<NearestPointMethod.IndexedCloud> clouds = batch.admitAndPrepare(registration.workload(
                batch.items().get(1).size(), batch.items().get(0).size(), dimension(batch), rotations));
        NearestPointMethod.IndexedCloud source = clouds.get(1);
        ScanRegistration.Result result = session.compute(
                Timings.COMPUTE,
                execution -> batch.inputs().attributingFaultsTo(1, 0, () -> {
                    source.cloud().requirePowersInRange(clouds.get(0).cloud(), 2);
                    Scan from = Scan.of(source.index());
                    Scan to = Scan.of(clouds.get(0).index());
                    return global
                            ? registration.fromAnyPose(from, to, rotations, request.seed(), execution)
                            : registration.fromPresentPose(from, to, execution);
                }));
        List<String> warnings = new ArrayList<>();
        if (!clouds.stream()
                .allMatch(cloud ->
                        Vectors.isConstant(Permutations.select(cloud.cloud().masses(), cloud.members())))) {
            warnings.add(
                    "Points without mass were left out, but all others count alike; the algorithm subset weights them.");
        }
        if (result.ambiguous()) {
            warnings.add(
                    "A clearly different pose fits about as well, as it does for a symmetric shape; this is the best one found.");
        }
        Map<String, Object> params = new LinkedHashMap<>(batch.configured().params());
        params.remove("p");
        var fit = new RegistrationAnswer.Fit(
                result.map(),
                Arrays.stream(result.overlap()).map(position -> source.members()[position]),
                result.costs(),
                result.convergence());
        return RegistrationAnswer.of(fit, batch, source.cloud(), params, warnings, "a rigid transform", session);
    }

    private static RegistrationAnswer bySubset(Request request, SubsetPair pair, Session session) {
        SubsetWasserstein method = pair.method();
        double dimension = dimension(pair.batch());
        var registration = new Registration(
                (target, source, execution) -> method.solve(method.ground().costs(target, source), execution)
                        .solution(),
                request.choice(TRANSFORM, Registration.Transform.class),
                request.get(RESTARTS),
                request.seed(),
                request.get(ROUNDS));
        Workload round = pair.forecastSolve()
                .plus(new Workload(
                        20 * Math.pow(dimension, 3),
                        64
                                * dimension
                                * (dimension
                                        + pair.source().size()
                                        + pair.target().size())));
        var search = new Workload(
                round.nanos() * Math.min(10, registration.maxRounds()) * (registration.restarts() + 1),
                round.bytes() * session.workers());
        Workload byScans = scanRegistration(request)
                .workload(pair.source().size(), pair.target().size(), dimension, 1);
        List<Cloud> clouds;
        try {
            clouds = pair.batch().admitAndPrepare(search);
        } catch (Fault fault) {
            boolean helps = fault.code() == Fault.Code.TOO_LARGE
                    && session.wouldAdmit(byScans.plus(pair.batch().forecastPreparation()));
            throw helps ? fault.advising("It would pass with algorithm set to icp or global, and no params.") : fault;
        }
        Registration.Result result = session.compute(
                Timings.COMPUTE,
                execution -> pair.batch()
                        .inputs()
                        .attributingFaultsTo(
                                1, 0, () -> registration.register(clouds.get(1), clouds.get(0), execution)));
        var fit = new RegistrationAnswer.Fit(
                result.map(),
                IntStream.range(0, result.masses().length).filter(j -> result.masses()[j] > 0),
                result.costs(),
                result.convergence());
        return RegistrationAnswer.of(
                fit,
                pair.batch(),
                clouds.get(1),
                pair.configured().params(),
                List.of(),
                "a lower cap, or a rigid transform",
                session);
    }
}
