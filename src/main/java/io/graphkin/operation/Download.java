package io.graphkin.operation;

import java.io.IOException;
import java.io.OutputStream;

/** An answer that writes itself, because it is too large to hold. */
public interface Download {
    void writeTo(OutputStream out) throws IOException;
}
