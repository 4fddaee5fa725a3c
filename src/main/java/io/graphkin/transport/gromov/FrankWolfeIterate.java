package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Plan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The present plan of the Frank-Wolfe method: the independent coupling at first, then moved towards one sparse vertex
 * after another. Most steps go all the way, so the plan is stored densely only while it is not a vertex.
 */
final class FrankWolfeIterate {
    private final double[] rowMasses;
    private final double[] columnMasses;
    private @Nullable Plan vertex;
    private @Nullable Matrix dense;

    FrankWolfeIterate(double[] rowMasses, double[] columnMasses) {
        this.rowMasses = rowMasses;
        this.columnMasses = columnMasses;
    }

    /** Becomes {@code (1 - t) * this + t * target}. */
    void moveTowards(Plan target, double t) {
        if (t == 1) {
            vertex = target;
            dense = null;
        } else if (t > 0) {
            Matrix mixed = toDense();
            double[] values = mixed.values();
            for (int i = 0; i < values.length; i++) {
                values[i] *= 1 - t;
            }
            target.addTo(mixed, t);
            vertex = null;
            dense = mixed;
        }
    }

    Plan toPlan() {
        return vertex != null ? vertex : Plan.of(toDense());
    }

    private Matrix toDense() {
        if (dense != null) {
            return dense;
        }
        Matrix matrix = Matrix.zeros(rowMasses.length, columnMasses.length);
        if (vertex != null) {
            vertex.addTo(matrix, 1);
        } else {
            Arrays.setAll(
                    matrix.values(), i -> rowMasses[i / columnMasses.length] * columnMasses[i % columnMasses.length]);
        }
        return matrix;
    }
}
