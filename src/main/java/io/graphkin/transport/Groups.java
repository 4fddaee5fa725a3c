package io.graphkin.transport;

import io.graphkin.math.Ranges;

/**
 * The rows or the columns of a problem, dealt into groups.
 *
 * @param members all of them, group after group
 * @param size how many are in each group but the last, which may have fewer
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

    /** Each group's sum of its members' values, which stand from {@code offset} on. */
    public double[] sums(double[] values, int offset) {
        double[] sums = new double[count()];
        for (int group = 0, place = 0; group < sums.length; group++) {
            for (int end = end(group); place < end; place++) {
                sums[group] += values[offset + members[place]];
            }
        }
        return sums;
    }

    /** The same for means. */
    double[] means(double[] values, int offset) {
        double[] means = sums(values, offset);
        for (int group = 0; group < means.length; group++) {
            means[group] /= sizeOf(group);
        }
        return means;
    }
}
