package io.graphkin.format.output;

import io.graphkin.math.Matrix;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.core.io.NumberOutput;

/** CSV as in RFC 4180, in UTF-8: a header of column ids, then each row after its id. */
public record CsvEncoder(List<String> rowIds, List<String> columnIds) implements TableEncoder {

    @Override
    public byte[] head() {
        return columnIds.stream()
                .map(CsvCells::text)
                .collect(Collectors.joining(",", "id,", "\r\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] rows(Matrix block, int firstRow, byte[] spare) {
        var text = new StringBuilder(20 * block.values().length);
        for (int row = 0; row < block.rows(); row++) {
            text.append(CsvCells.text(rowIds.get(firstRow + row)));
            for (int column = 0; column < block.columns(); column++) {
                text.append(',').append(NumberOutput.toString(block.get(row, column), true));
            }
            text.append("\r\n");
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
