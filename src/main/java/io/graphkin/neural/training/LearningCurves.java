package io.graphkin.neural.training;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.ParameterStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The learning curves: one row from before training, and then one for each epoch. A row holds the training loss,
 * followed by the validation loss and the validation accuracy if those were measured.
 */
public record LearningCurves(List<double[]> rows) {
    /** The name under which the curves are stored among a model's weights. */
    public static final String WEIGHT_NAME = "training.curves";

    private static final List<String> NAMES = List.of("loss", "validationLoss", "validationAccuracy");

    public static LearningCurves of(Matrix matrix) {
        ParameterStore.require(matrix.rows() > 0 && matrix.columns() > 0 && matrix.columns() <= NAMES.size());
        return new LearningCurves(new ArrayList<>(
                IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList()));
    }

    Matrix toMatrix() {
        return Matrix.of(rows.toArray(double[][]::new));
    }

    public int lastEpoch() {
        return rows.size() - 1;
    }

    /** The first epoch with the lowest validation loss, or the last epoch if there is no validation. */
    public int bestEpoch() {
        if (rows.get(0).length == 1) {
            return lastEpoch();
        }
        return Vectors.argmax(rows.stream().mapToDouble(row -> -row[1]).toArray());
    }

    /**
     * Each curve by name, at no more than {@code maxPoints} evenly spaced epochs, which are listed under {@code epoch}.
     */
    public Map<String, List<Double>> downsampled(int maxPoints) {
        int count = Math.min(maxPoints, rows.size());
        double[] epochs = new double[count];
        Arrays.setAll(epochs, k -> Math.rint((double) k * lastEpoch() / Math.max(1, count - 1)));
        Map<String, List<Double>> curves = new LinkedHashMap<>(
                Map.of("epoch", Arrays.stream(epochs).boxed().toList()));
        IntStream.range(0, rows.get(0).length)
                .forEach(column -> curves.put(
                        NAMES.get(column),
                        Arrays.stream(epochs)
                                .mapToObj(epoch -> rows.get((int) epoch)[column])
                                .toList()));
        return curves;
    }
}
