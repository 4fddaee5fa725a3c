package io.graphkin.method;

/** What a comparison can return beside its value. */
public enum Include {
    PLAN,
    POTENTIALS,
    GRADIENT,
    EXPLANATION
}
