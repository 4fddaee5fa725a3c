package io.graphkin.math;

/** Rows {@code fromRow..toRow-1} and columns {@code fromColumn..toColumn-1} of a matrix. */
public record Block(int fromRow, int toRow, int fromColumn, int toColumn) {}
