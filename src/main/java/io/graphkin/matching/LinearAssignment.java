package io.graphkin.matching;

import java.util.Arrays;

/**
 * Gives each row its own column so that the sum of their gains is greatest, by shortest augmenting paths. There must be
 * at least as many columns as rows. An instance keeps its arrays for the next problem, and belongs to one thread.
 *
 * <p>Cost: O(rows^2 columns) at worst, and about rows x columns when many gains are equal.
 *
 * <p>Reference: Crouse, On implementing 2D rectangular assignment algorithms (2016).
 */
public final class LinearAssignment {
    private final double[] rowDuals;
    private final double[] prices;
    private final double[] distances;
    private final int[] columnOfRow;
    private final int[] rowOfColumn;
    private final int[] reachedFrom;
    /** The columns that a search has not settled yet come first. */
    private final int[] open;

    private final SearchBudget budget;
    private double[] gains = new double[0];
    private int columns;

    public LinearAssignment(int maxRows, int maxColumns, SearchBudget budget) {
        this.budget = budget;
        rowDuals = new double[maxRows];
        columnOfRow = new int[maxRows];
        prices = new double[maxColumns];
        distances = new double[maxColumns];
        rowOfColumn = new int[maxColumns];
        reachedFrom = new int[maxColumns];
        open = new int[maxColumns];
    }

    /**
     * The greatest sum. Once that is known to be below {@code floor}, it returns an upper bound that is too, and leaves no
     * assignment.
     *
     * @param rowMajorGains finite numbers
     */
    public double solve(double[] rowMajorGains, int rows, int columnCount, double floor) {
        gains = rowMajorGains;
        columns = columnCount;
        Arrays.fill(prices, 0, columns, 0);
        Arrays.fill(rowOfColumn, 0, columns, NodeMatching.NONE);
        budget.spend((long) rows * columns);
        double bound = 0;
        for (int row = 0; row < rows; row++) {
            bound += takeBestColumn(row);
        }
        for (int row = 0; row < rows && bound >= floor; row++) {
            if (columnOfRow[row] == NodeMatching.NONE) {
                bound -= augment(row);
            }
        }
        return bound;
    }

    private double takeBestColumn(int row) {
        int offset = row * columns;
        double best = gains[offset];
        for (int column = 1; column < columns; column++) {
            best = gains[offset + column] > best ? gains[offset + column] : best;
        }
        rowDuals[row] = best;
        columnOfRow[row] = NodeMatching.NONE;
        for (int column = 0; column < columns; column++) {
            if (gains[offset + column] == best && rowOfColumn[column] == NodeMatching.NONE) {
                columnOfRow[row] = column;
                rowOfColumn[column] = row;
                break;
            }
        }
        return best;
    }

    /** Assigns a free row by Dijkstra's algorithm on the reduced costs, and returns the length of the path. */
    private double augment(int start) {
        for (int column = 0; column < columns; column++) {
            open[column] = column;
            distances[column] = Double.POSITIVE_INFINITY;
        }
        int openCount = columns;
        double length = 0;
        int column = NodeMatching.NONE;
        for (int row = start; row != NodeMatching.NONE; row = rowOfColumn[column]) {
            int nearest = relax(row, length, openCount);
            column = open[nearest];
            length = distances[column];
            open[nearest] = open[--openCount];
            open[openCount] = column;
        }
        budget.spend((long) columns * (columns - openCount));
        rowDuals[start] -= length;
        for (int place = openCount + 1; place < columns; place++) {
            double rise = length - distances[open[place]];
            prices[open[place]] += rise;
            rowDuals[rowOfColumn[open[place]]] -= rise;
        }
        while (column != NodeMatching.NONE) {
            int row = reachedFrom[column];
            int previous = columnOfRow[row];
            rowOfColumn[column] = row;
            columnOfRow[row] = column;
            column = previous;
        }
        return length;
    }

    /** Returns the place of the nearest open column. Of equally near ones, a free one ends the search soonest. */
    private int relax(int row, double length, int openCount) {
        double base = length + rowDuals[row];
        int offset = row * columns;
        double least = Double.POSITIVE_INFINITY;
        int nearest = 0;
        for (int place = 0; place < openCount; place++) {
            int column = open[place];
            double distance = base + prices[column] - gains[offset + column];
            if (distance < distances[column]) {
                distances[column] = distance;
                reachedFrom[column] = row;
            } else {
                distance = distances[column];
            }
            if (distance < least || (distance == least && rowOfColumn[column] == NodeMatching.NONE)) {
                least = distance;
                nearest = place;
            }
        }
        return nearest;
    }

    public int columnOf(int row) {
        return columnOfRow[row];
    }

    /** An assignment that uses this entry gains at least this much less than the best. */
    public double reducedCost(int row, int column) {
        return rowDuals[row] + prices[column] - gains[row * columns + column];
    }
}
