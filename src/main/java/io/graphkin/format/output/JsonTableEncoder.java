package io.graphkin.format.output;

import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A JSON object with the fields of {@code envelope} and then the rows, under {@code field}. */
public record JsonTableEncoder(Object envelope, String field) implements TableEncoder {
    @Override
    public byte[] head() {
        String object = Json.MAPPER.writeValueAsString(envelope);
        return (object.substring(0, object.length() - 1) + ",\"" + field + "\":").getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] rows(Matrix block, int firstRow, byte[] spare) {
        // The blocks' own lists are spliced into one: each opens it or continues it, and none closes it.
        byte[] list = Json.MAPPER.writeValueAsBytes(block);
        list[0] = (byte) (firstRow == 0 ? '[' : ',');
        return Arrays.copyOf(list, list.length - 1);
    }

    @Override
    public byte[] tail() {
        return new byte[] {']', '}'};
    }
}
