package io.graphkin.support;

/** Takes the value of one item of a list. */
@FunctionalInterface
public interface ScoreConsumer {
    void accept(int item, double value);
}
