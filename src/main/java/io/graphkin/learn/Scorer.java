package io.graphkin.learn;

import io.graphkin.support.Execution;

/** Trains a learner on some items and scores it on others. Thread-safe. */
public interface Scorer {
    double score(Learner learner, int[] training, int[] testing, Execution execution);
}
