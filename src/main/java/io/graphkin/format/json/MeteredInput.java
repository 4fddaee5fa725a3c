package io.graphkin.format.json;

import io.graphkin.support.Execution;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import tools.jackson.core.JsonParser;

/**
 * The stream under a JSON parser. The parser buffers a whole text before anyone sees its length, so while it reads one,
 * this claims memory for every byte that it takes.
 */
final class MeteredInput extends FilterInputStream {
    /** Two in the parser's buffers, up to two in their joined copy, and up to two in the string. */
    private static final int BYTES_PER_CHARACTER = 6;

    private final Execution execution;
    private boolean inText;
    private double claimed;

    MeteredInput(InputStream stream, Execution execution) {
        super(stream);
        this.execution = execution;
    }

    /** The parser's current token as a string. The caller claims what it keeps of it. */
    String text(JsonParser parser) {
        inText = true;
        try {
            return parser.getString();
        } finally {
            inText = false;
            if (claimed > 0) {
                execution.release(claimed);
                claimed = 0;
            }
        }
    }

    @Override
    public int read(byte[] buffer, int from, int length) throws IOException {
        int count = super.read(buffer, from, length);
        if (inText && count > 0) {
            execution.reserve((double) BYTES_PER_CHARACTER * count);
            claimed += (double) BYTES_PER_CHARACTER * count;
        }
        return count;
    }
}
