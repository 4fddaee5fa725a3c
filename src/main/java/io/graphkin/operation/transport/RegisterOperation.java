package io.graphkin.operation.transport;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.math.Svd;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.transport.SubsetWasserstein;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.subset.Registration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Finds the rigid or affine map that lays a source, or some part of it, over a target. */
@Component
final class RegisterOperation implements Operation {
    private static final Field<String> TRANSFORM = Field.choice("transform", Registration.Transform.RIGID);
    private static final Field<Integer> RESTARTS =
            Field.count("restarts", 0, 10_000).orElse(16);
    private static final Field<Integer> ROUNDS =
            Field.count("maxIterations", 1, 100_000).orElse(200);

    /** The time of a dense decomposition grows with the cube of this. */
    private static final int MAX_DIMENSIONS = 500;

    /** An affine map that shrinks an axis this much has likely found a cheap fit, not a true one. */
    private static final double SQUASHED = 0.1;

    private record Answer(
            Map<String, Object> params,
            Matrix matrix,
            double[] translation,
            double[] singularValues,
            Matrix points,
            int[] support,
            double cost,
            double[] costs,
            boolean converged,
            List<String> warnings) {}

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
        return List.of(Field.PARAMS, Field.SOURCE, Field.TARGET, TRANSFORM, RESTARTS, ROUNDS, Field.SEED);
    }

    private ConfiguredMethod method(Request request, Session session) {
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
        SubsetPair pair = SubsetPair.of(method(request, session), SubsetPair.inputs(request, session), session);
        session.describe(name(), SubsetPair.METHOD);
        SubsetWasserstein method = pair.method();
        double dimension = method.points().dimension(pair.source());
        if (dimension > MAX_DIMENSIONS) {
            throw new Fault(
                    Fault.Code.TOO_LARGE, "Registration takes points of at most " + MAX_DIMENSIONS + " coordinates.");
        }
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
        List<Cloud> clouds = pair.batch()
                .admitAndPrepare(new Workload(
                        round.nanos() * Math.min(10, registration.maxRounds()) * (registration.restarts() + 1),
                        round.bytes() * session.workers()));
        Registration.Result result = session.compute(
                Timings.COMPUTE,
                execution -> pair.batch()
                        .inputs()
                        .attributingFaultsTo(
                                1, 0, () -> registration.register(clouds.get(1), clouds.get(0), execution)));
        Registration.Affine map = result.map();
        double[] singularValues = session.compute(
                Timings.COMPUTE, execution -> Svd.of(map.matrix(), execution).values());
        List<String> warnings = pair.warnings(result.convergence());
        if (singularValues[singularValues.length - 1] < SQUASHED * singularValues[0]) {
            warnings.add(
                    "The map squashes the source along some axis, which makes any fit cheap; try a lower cap, or a rigid transform.");
        }
        return new Answer(
                pair.configured().params(),
                map.matrix(),
                map.translation(),
                singularValues,
                pair.source().inCallerOrder(map.apply(clouds.get(1).byAxis().transposed(), session)),
                IntStream.range(0, result.masses().length)
                        .filter(j -> result.masses()[j] > 0)
                        .map(j -> pair.source().order()[j])
                        .sorted()
                        .toArray(),
                result.cost(),
                result.costs(),
                result.convergence().converged(),
                warnings);
    }
}
