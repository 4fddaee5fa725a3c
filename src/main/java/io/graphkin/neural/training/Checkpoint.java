package io.graphkin.neural.training;

import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.math.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All the state that training carries from one epoch to the next. It is updated in place. Its stored form starts with a
 * format version.
 *
 * @param firstMoments the optimizer's first moments
 * @param secondMoments the optimizer's second moments
 * @param bestWeights the weights of the best epoch so far
 */
record Checkpoint(
        Map<String, Matrix> weights,
        Map<String, Matrix> firstMoments,
        Map<String, Matrix> secondMoments,
        Map<String, Matrix> bestWeights,
        LearningCurves curves) {
    private static final int VERSION = 1;

    static Checkpoint empty() {
        return new Checkpoint(
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>(),
                new LearningCurves(new ArrayList<>()));
    }

    private List<Map<String, Matrix>> groups() {
        return List.of(weights, firstMoments, secondMoments, bestWeights);
    }

    byte[] toBytes() {
        var out = new BlobWriter();
        out.varint(VERSION);
        for (Map<String, Matrix> group : groups()) {
            out.varint(group.size());
            group.forEach((name, matrix) -> {
                out.text(name);
                out.matrix(matrix);
            });
        }
        out.matrix(curves.toMatrix());
        return out.toBytes();
    }

    static Checkpoint of(byte[] blob) {
        var in = new BlobReader(blob);
        in.requireVersion(VERSION, "A checkpoint");
        Checkpoint read = empty();
        for (Map<String, Matrix> group : read.groups()) {
            for (int left = in.varint(); left > 0; left--) {
                group.put(in.text(), in.matrix());
            }
        }
        read.curves.rows().addAll(LearningCurves.of(in.matrix()).rows());
        return read;
    }
}
