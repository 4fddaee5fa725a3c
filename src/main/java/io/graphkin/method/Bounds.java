package io.graphkin.method;

/** Two numbers between which the true value of a comparison lies. */
public record Bounds(double lower, double upper) {}
