package io.graphkin.operation.learning;

import io.graphkin.format.json.JsonOptions;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.support.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One method to evaluate, with the values to try for some of its parameters.
 *
 * @param pointer where it stands in the request
 */
record Candidate(String method, Map<String, Object> params, Map<String, Object> grid, String pointer) {
    private static final int MAX_GRID_POINTS = 1000;

    /** Reads an entry of {@code methods}. */
    static Candidate of(Map<String, Object> entry, String pointer) {
        JsonOptions fields = new JsonOptions(entry, pointer).allowing("method", "params", "grid");
        return new Candidate(
                fields.require("method", String.class),
                fields.inner("params").values(),
                fields.inner("grid").values(),
                pointer);
    }

    /** The method at each point of the grid. Throws unless all suit the predictor. */
    List<MethodFitter> points(Catalogue catalogue, PredictorOptions options) {
        try {
            List<MethodFitter> points = combinations().stream()
                    .map(point -> new MethodFitter(catalogue, method, point, MethodDescriptor.Use.MATRIX))
                    .toList();
            points.forEach(MethodFitter::unfitted);
            options.requireSuits(points.get(0).unfitted().descriptor());
            return points;
        } catch (Fault fault) {
            throw fault.pointer().startsWith("/predictor") ? fault : fault.under(pointer);
        }
    }

    private List<Map<String, Object>> combinations() {
        List<Map<String, Object>> points = List.of(params);
        for (Map.Entry<String, Object> axis : grid.entrySet()) {
            if (!(axis.getValue() instanceof List<?> values)
                    || values.isEmpty()
                    || (long) points.size() * values.size() > MAX_GRID_POINTS) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "A grid lists some values for each parameter, with at most " + MAX_GRID_POINTS
                                + " combinations.",
                        "/grid" + Fault.pointerTo(axis.getKey()));
            }
            points = points.stream()
                    .flatMap(point -> values.stream().map(value -> {
                        Map<String, Object> extended = new LinkedHashMap<>(point);
                        extended.put(axis.getKey(), value);
                        return extended;
                    }))
                    .toList();
        }
        return points;
    }
}
