package io.graphkin.operation.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.math.Matrix;
import io.graphkin.math.Svd;
import io.graphkin.operation.compare.ComparisonAnswer;
import io.graphkin.operation.request.Batch;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.subset.Registration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The answer of {@code register}: the map {@code y -> matrix y + translation}.
 *
 * @param points the moved source
 * @param support the source's points that lie on the target
 */
record RegistrationAnswer(
        Map<String, Object> params,
        Matrix matrix,
        double[] translation,
        double[] singularValues,
        Matrix points,
        int[] support,
        double cost,
        double[] costs,
        boolean converged,
        List<String> warnings) {
    /** An affine map that shrinks an axis this much has likely found a cheap fit, not a true one. */
    private static final double SQUASHED = 0.1;

    /** What an algorithm found. The support is in canonical numbers. */
    record Fit(Registration.Affine map, IntStream support, double[] costs, Convergence convergence) {}

    /** {@code remedy} is what to try against a map that squashes the source. */
    static RegistrationAnswer of(
            Fit fit,
            Batch<?> batch,
            Cloud source,
            Map<String, Object> params,
            List<String> warnings,
            String remedy,
            Session session) {
        CanonicalItem item = batch.items().get(1);
        return session.compute(Timings.COMPUTE, execution -> {
            double[] singularValues = Svd.of(fit.map.matrix(), execution).values();
            List<String> all = batch.warnings();
            all.addAll(ComparisonAnswer.warningsAbout(fit.convergence));
            all.addAll(warnings);
            if (singularValues[singularValues.length - 1] < SQUASHED * singularValues[0]) {
                all.add("The map squashes the source along some axis, which makes any fit cheap; try " + remedy + ".");
            }
            return new RegistrationAnswer(
                    params,
                    fit.map.matrix(),
                    fit.map.translation(),
                    singularValues,
                    item.inCallerOrder(fit.map.apply(source.byAxis().transposed(), execution)),
                    fit.support.map(point -> item.order()[point]).sorted().toArray(),
                    fit.costs[fit.costs.length - 1],
                    fit.costs,
                    fit.convergence.converged(),
                    all);
        });
    }
}
