package io.graphkin.transport;

import io.graphkin.math.Ranges;

/**
 * A partition of the rows or the columns of a problem into groups of equal size.
 *
 * @param members the indices of all rows or columns, group after group
 * @param size the number of members in each group; the last may have fewer
 */
public record Groups(int[] members, int size) {
    public int count() {
        return Ranges.count(members.length, size);
    }

    /** Where a group starts among the members. */
    public int start(int group) {
        return group * size;
    }

    public int end(int group) {
        return Ranges.end(group, size, members.length);
    }

    int sizeOf(int group) {
        return end(group) - start(group);
    }

    /** For each group, the sum of {@code values[offset + member]} over its members. */
    public double[] sums(double[] values, int offset) {
        double[] sums = new double[count()];
        for (int group = 0, position = 0; group < sums.length; group++) {
            for (int end = end(group); position < end; position++) {
                sums[group] += values[offset + members[position]];
            }
        }
        return sums;
    }

    /** For each group, the mean of {@code values[offset + member]} over its members. */
    double[] means(double[] values, int offset) {
        double[] means = sums(values, offset);
        for (int group = 0; group < means.length; group++) {
            means[group] /= sizeOf(group);
        }
        return means;
    }
}
