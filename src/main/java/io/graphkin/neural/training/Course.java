package io.graphkin.neural.training;

import io.graphkin.math.Matrix;
import java.util.List;
import java.util.Map;

/**
 * A network with its examples.
 *
 * @param heldOut how many of the last examples the caller set aside for validation
 * @param fixed what was fitted to the inputs beforehand, and is stored beside the weights
 */
public record Course<E>(Objective<E> objective, List<E> examples, int heldOut, Map<String, Matrix> fixed) {}
