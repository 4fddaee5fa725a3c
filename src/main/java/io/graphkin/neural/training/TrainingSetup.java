package io.graphkin.neural.training;

import io.graphkin.math.Matrix;
import java.util.List;
import java.util.Map;

/**
 * What the training loop needs for one network: its objective and its examples.
 *
 * @param heldOut how many of the last examples the caller set aside for validation
 * @param fixedMatrices matrices that were fitted to the inputs beforehand, and are stored beside the weights
 */
public record TrainingSetup<E>(
        Objective<E> objective, List<E> examples, int heldOut, Map<String, Matrix> fixedMatrices) {}
