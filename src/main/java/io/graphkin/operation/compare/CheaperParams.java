package io.graphkin.operation.compare;

import io.graphkin.engine.Session;
import io.graphkin.format.json.Json;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Tells the caller of a comparison or a matrix that is too large which parameters would let it through. */
public final class CheaperParams {
    private CheaperParams() {}

    /**
     * The fault with that advice, if it is a refusal for size and there are such parameters.
     *
     * @param forecast all the work of the request, for pairs under some method
     */
    public static Fault addAdvice(
            Fault fault,
            Request request,
            Pairs<?> pairs,
            Function<Pairs<?>, Workload> forecast,
            Catalogue catalogue,
            Session session) {
        Batch<?> batch = pairs.batch();
        if (fault.code() != Fault.Code.TOO_LARGE
                || request.find(Field.MODEL).isPresent()
                || session.wouldAdmit(forecast.apply(pairs))) {
            return fault;
        }
        for (Map<String, Object> change : pairs.method().cheaperParams()) {
            Map<String, Object> params = new LinkedHashMap<>(request.params());
            params.putAll(change);
            ConfiguredMethod cheaper =
                    catalogue.configure(batch.configured().name(), params, MethodDescriptor.Use.COMPARE, Weights.NONE);
            if (session.wouldAdmit(forecast.apply(pairs.under(cheaper, (PairMethod<?>) cheaper.method())))) {
                return fault.advising(
                        "It would pass as it is with these params: " + Json.MAPPER.writeValueAsString(change) + ".");
            }
        }
        return fault;
    }
}
