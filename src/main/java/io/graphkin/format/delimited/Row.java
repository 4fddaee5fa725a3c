package io.graphkin.format.delimited;

import java.util.List;

/** The cells of one row, normalised, and the line on which it starts. */
public record Row(int line, List<String> cells) {
    /** Empty past the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
