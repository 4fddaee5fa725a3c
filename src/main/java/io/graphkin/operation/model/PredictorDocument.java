package io.graphkin.operation.model;

import io.graphkin.format.json.JsonOptions;
import io.graphkin.learn.Learner;
import io.graphkin.learn.Predictor;
import io.graphkin.math.Matrix;
import io.graphkin.support.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A predictor as it stands in a {@link ModelDocument}. */
record PredictorDocument(
        String type,
        double c,
        double gamma,
        double power,
        int k,
        boolean balanced,
        boolean similarity,
        List<Object> classes,
        Matrix coefficients,
        double[] offsets,
        @Nullable Boolean hashed) {
    static PredictorDocument of(Predictor predictor) {
        Learner learner = predictor.learner();
        return new PredictorDocument(
                Names.of(learner.type()),
                learner.c(),
                learner.gamma(),
                learner.power(),
                learner.k(),
                learner.balanced(),
                predictor.similarity(),
                predictor.classes(),
                predictor.coefficients(),
                predictor.offsets(),
                predictor.hashed() ? true : null);
    }

    static Predictor read(JsonOptions stored) {
        var learner = new Learner(
                stored.choice("type", Learner.Type.SVM),
                stored.require("c", Number.class).doubleValue(),
                stored.require("gamma", Number.class).doubleValue(),
                stored.numbers("power", 0.1, List.of(1.0)).get(0),
                stored.require("k", Number.class).intValue(),
                stored.flag("balanced"));
        double[] offsets = stored.numbers("offsets", -1e100, List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        List<?> classes = stored.require("classes", List.class);
        return new Predictor(
                learner,
                stored.flag("similarity"),
                List.copyOf(classes),
                stored.require("coefficients", Matrix.class),
                offsets,
                stored.flag("hashed"));
    }
}
